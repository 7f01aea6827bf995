package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.List;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** The call that is being translated, and the paths that have left its body or its innermost loop by a jump. */
final class Frame {
    final @Nullable Subprogram function;

    /** Null in the outermost frame of a graph. */
    final @Nullable Frame caller;

    final List<Builder.Point> returns = new ArrayList<>();
    List<Builder.Point> breaks = new ArrayList<>();
    List<Builder.Point> continues = new ArrayList<>();

    /** The {@code decreases} of the innermost loop or function around this point, which needs all inside it to end. */
    Statement.@Nullable Descend measured;

    /** The values that the function's own {@code decreases} clauses had when the call began. */
    final List<List<Term>> measures = new ArrayList<>();

    Frame(@Nullable Subprogram function, @Nullable Frame caller) {
        this.function = function;
        this.caller = caller;
        this.measured = caller == null ? null : caller.measured;
    }

    /** Whether it is the top level, or the call that stands for all calls of a function. */
    boolean isOutermost() {
        return caller == null;
    }

    /** The same call, for an aside, whose jumps lead nowhere. */
    Frame withoutJumps() {
        Frame copy = new Frame(function, caller);
        copy.measured = measured;
        return copy;
    }
}
