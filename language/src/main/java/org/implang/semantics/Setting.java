package org.implang.semantics;

import java.util.List;
import java.util.function.LongSupplier;
import org.implang.syntax.Command;
import org.implang.syntax.Program;
import org.implang.syntax.Rewriter;
import org.implang.values.Faults;
import org.implang.values.Values;

/** What the rules are run on: a program, the state that it starts in, and a limit on the bytes of its values. */
public record Setting(Program program, State start, long maxMemory) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    /** The program as the rules see it, with every {@code for} in its {@code while} form. */
    public List<Command> commands() {
        return Rewriter.withoutFor(program.commands());
    }

    void reserve(State state, LongSupplier bytes) {
        if (maxMemory != UNLIMITED) {
            long needed = Values.bytesOfAll(state.values().values()) + bytes.getAsLong();
            if (needed > maxMemory) {
                throw Faults.memoryLimit(needed, maxMemory);
            }
        }
    }
}
