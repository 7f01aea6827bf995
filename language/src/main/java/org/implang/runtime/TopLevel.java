package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.MaterializedFrame;
import java.util.List;
import java.util.Optional;
import org.implang.values.ArrayDiff;
import org.implang.values.Ownership;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** The variables of the top level, while a run has them in its frame: where each came from, and what is known of it besides its value. */
public final class TopLevel {
    private final Memory memory;
    private final List<Variable> variables;
    private final MaterializedFrame frame;
    private final boolean[] declared;

    /** For each variable, the entry of the memory that its value came from. */
    private final Memory.@Nullable Entry[] loans;

    /** The variables that got their first value in this run, in that order. */
    private final int[] created;

    private int createdCount;

    /** For each variable whose array has been written to behind its back. */
    private final @Nullable ArrayDiff[] diffs;

    /** Whether the frame has the variables, and not the memory. */
    private boolean active;

    public TopLevel(Memory memory, Layout layout, MaterializedFrame frame) {
        this.memory = memory;
        this.variables = layout.variables();
        this.frame = frame;
        this.declared = new boolean[variables.size()];
        this.loans = new Memory.Entry[variables.size()];
        this.diffs = new ArrayDiff[variables.size()];
        this.created = new int[variables.size()];
    }

    Memory memory() {
        return memory;
    }

    MaterializedFrame frame() {
        return frame;
    }

    boolean isActive() {
        return active;
    }

    public boolean isDeclared(Variable variable) {
        return declared[variable.index()];
    }

    public void declare(Variable variable) {
        declared[variable.index()] = true;
    }

    public void noteCreation(Variable variable) {
        created[createdCount++] = variable.index();
    }

    public ArrayDiff diff(Variable variable) {
        ArrayDiff diff = diffs[variable.index()];
        if (diff == null) {
            CompilerDirectives.transferToInterpreter();
            diff = new ArrayDiff();
            diffs[variable.index()] = diff;
        }
        return diff;
    }

    /** Moves the program's variables from the memory into the frame. */
    public void borrow() {
        active = true;
        for (Variable variable : variables) {
            int index = variable.index();
            Memory.Entry entry = memory.find(variable);
            if (entry != null && entry.value != null) {
                Slots.set(frame, index, variable, entry.value);
                declared[index] = entry.declared;
                entry.value = null;
                loans[index] = entry;
            } else {
                frame.clear(index);
                declared[index] = false;
                loans[index] = null;
            }
        }
    }

    /** Ends the run. Only a debugger sees its temporaries. */
    public void end() {
        try {
            undoDiffs();
        } finally {
            giveBack();
        }
        for (Variable variable : variables) {
            if (variable.isTemporary()) {
                memory.remove(variable.name());
                Optional.ofNullable(variable.key())
                        .ifPresent(type -> memory.remove(Values.secondKey(variable.name(), type)));
            }
        }
    }

    private void undoDiffs() {
        for (int index = 0; index < diffs.length; index++) {
            ArrayDiff diff = diffs[index];
            if (diff != null && frame.isObject(index)) {
                Object held = frame.getObject(index);
                Object old = diff.undo(held);
                Ownership.retain(old);
                Ownership.release(held);
                frame.setObject(index, old);
            }
        }
    }

    /** Moves them back, with those that the run has created. */
    public void giveBack() {
        active = false;
        for (int i = 0; i < createdCount; i++) {
            loans[created[i]] = memory.create(variables.get(created[i]));
        }
        createdCount = 0;
        for (int index = 0; index < loans.length; index++) {
            Memory.Entry entry = loans[index];
            if (entry != null) {
                entry.value = Slots.get(frame, index);
                entry.declared = declared[index];
            }
        }
    }
}
