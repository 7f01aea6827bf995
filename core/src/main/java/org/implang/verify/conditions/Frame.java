package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.List;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.jspecify.annotations.Nullable;

/** The function that a walk is in, and the points that its jumps have left from. */
final class Frame {
    final @Nullable Subprogram function;
    final List<Point> returns = new ArrayList<>();
    List<Point> breaks = new ArrayList<>();
    List<Point> continues = new ArrayList<>();

    /** The {@code decreases} of the innermost loop or function around this point, if there is one. */
    Statement.@Nullable Descend measured;

    Frame(@Nullable Subprogram function) {
        this.function = function;
    }

    static Point join(Point first, List<Point> others) {
        return others.reversed().stream().reduce(first, (later, earlier) -> earlier.or(later));
    }
}
