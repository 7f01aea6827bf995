package org.implang.verify.translation;

import java.util.List;
import java.util.Map;
import org.implang.program.Subprogram;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * How the loops of two programs are meant to keep in step. It is only a proposal: with a wrong one, some condition fails.
 *
 * @param paces of the loops that do not simply take one turn in each step
 * @param pairs the places at which the two may stand at once. Getting to any other is a failure
 */
public record Alignment(Map<Loop, Pace> paces, List<Pair> pairs) {
    public record Loop(boolean isOfSecond, Span span) {}

    /** So many turns come before a loop's first cut, and then so many between two. */
    public record Pace(int peeled, int stride) {
        public static final Pace IN_STEP = new Pace(0, 1);

        public Pace {
            if (peeled < 0 || stride < 1) {
                throw new AssertionError("a step takes at least one turn");
            }
        }

        int after(int phase) {
            return phase + 1 == peeled + stride ? peeled : phase + 1;
        }
    }

    /** A turn that is running, and its number within the pace of its loop. */
    public record Turn(Span loop, int phase) {}

    /** The top levels, or a function of each program with the types of their arguments. */
    public record Routine(
            @Nullable Subprogram first, @Nullable Subprogram second, List<Type> types) {
        static final Routine TOP = new Routine(null, null, List.of());
    }

    /** Each has the turns that it is in, outermost first. The last is about to start. */
    public record Pair(Routine routine, List<Turn> first, List<Turn> second) {}

    public Cut cutOf(Pair pair) {
        return new Cut(Cut.Kind.PAIR, new Span(pairs.indexOf(pair), pairs.indexOf(pair)));
    }
}
