package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.MaterializedFrame;
import java.util.List;
import java.util.Optional;
import org.implang.values.Lender;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** The variables of the top level, while a run has them in its frame: where each came from, and what is known of it besides its value. */
public final class TopLevel {
    private final Memory memory;
    private final List<Variable> variables;
    private final MaterializedFrame frame;
    private final boolean[] declared;

    /** For each variable, the entry of the memory that its value came from. */
    private final Memory.@Nullable Entry[] entries;

    /** The variables that got their first value in this run, in that order. */
    private final int[] created;

    private int createdCount;

    /** For each variable that has ever been asked to lend its array. */
    private final @Nullable Lender[] lenders;

    /** Whether the frame has the variables, and not the memory. */
    private boolean active;

    public TopLevel(Memory memory, Layout layout, MaterializedFrame frame) {
        this.memory = memory;
        this.variables = layout.variables();
        this.frame = frame;
        this.declared = new boolean[variables.size()];
        this.entries = new Memory.Entry[variables.size()];
        this.lenders = new Lender[variables.size()];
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

    public Lender lender(Variable variable) {
        Lender lender = lenders[variable.index()];
        if (lender == null) {
            CompilerDirectives.transferToInterpreter();
            lender = new Lender(Run.of(frame).loans());
            lenders[variable.index()] = lender;
        }
        return lender;
    }

    /** Moves the program's variables from the memory into the frame. */
    public void borrow() {
        active = true;
        for (Variable variable : variables) {
            int index = variable.index();
            Memory.Entry entry = memory.find(variable);
            noteAssignment(index, entry == null ? null : entry.value);
            if (entry != null && entry.value != null) {
                Slots.set(frame, index, variable, entry.value);
                declared[index] = entry.declared;
                entry.value = null;
                entries[index] = entry;
            } else {
                frame.clear(index);
                declared[index] = false;
                entries[index] = null;
            }
        }
    }

    /** A debugger may have assigned to a variable that lends its array. */
    private void noteAssignment(int index, @Nullable Object value) {
        Lender lender = lenders[index];
        if (lender != null && lender.isLending() && frame.isObject(index) && frame.getObject(index) != value) {
            lender.reclaim();
        }
    }

    /** Ends the run. Only a debugger sees its temporaries. */
    public void end() {
        giveBack();
        for (Variable variable : variables) {
            if (variable.isTemporary()) {
                memory.remove(variable.name());
                Optional.ofNullable(variable.key())
                        .ifPresent(type -> memory.remove(Values.secondKey(variable.name(), type)));
            }
        }
    }

    /** Moves them back, with those that the run has created. */
    public void giveBack() {
        active = false;
        for (int i = 0; i < createdCount; i++) {
            entries[created[i]] = memory.create(variables.get(created[i]));
        }
        createdCount = 0;
        for (int index = 0; index < entries.length; index++) {
            Memory.Entry entry = entries[index];
            if (entry != null) {
                entry.value = Slots.get(frame, index);
                entry.declared = declared[index];
            }
        }
    }
}
