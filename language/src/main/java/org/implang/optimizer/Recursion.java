package org.implang.optimizer;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.jspecify.annotations.Nullable;

/**
 * Finds the recursive functions, and says how far each is unrolled. Graal could inline a recursion too, but each level would still go
 * through the calling convention, and the last would allocate its arguments.
 *
 * <p>Of functions that call each other, only the one that is entered first counts as recursive. The others are its helpers.
 */
final class Recursion {
    /** The most weight of an unrolled function. With more, a flood fill waits longer for the compiler than it gains. */
    private static final int UNROLLED = 600;

    /** What a call at the last level weighs, with the base cases that it tries. */
    private static final int LAST_CALL = 35;

    private static final int MOST_LEVELS = 3;

    /** Each level of a search nests one more loop, and a fourth costs more to compile than it saves. */
    private static final int MOST_LEVELS_OF_LOOPS = 2;

    /** A longer chain of calls is not followed, since a host's thread may have little stack. */
    private static final int DEEPEST = 40;

    /**
     * A body with its helpers inlined.
     *
     * @param sites how many recursive calls it has
     * @param hasSlowParts whether it joins or slices arrays, or has a loop that does not itself recurse
     */
    record Expansion(long weight, long sites, boolean hasLoops, boolean hasSlowParts) {
        static final Expansion NONE = new Expansion(0, 0, false, false);
        static final Expansion RECURSIVE_CALL = new Expansion(0, 1, false, false);

        /** What is not followed may hide a circle, and must not be inlined. */
        static final Expansion UNKNOWN = new Expansion(Weights.BUDGET, 0, true, true);

        Expansion plus(Expansion other) {
            return new Expansion(
                    Math.min(weight + other.weight, Weights.BUDGET),
                    Math.min(sites + other.sites, Weights.BUDGET),
                    hasLoops || other.hasLoops,
                    hasSlowParts || other.hasSlowParts);
        }
    }

    private final Program program;
    private final Set<Subprogram> open = new HashSet<>();
    private final Set<Subprogram> recursive = new HashSet<>();
    private final Map<Subprogram, Expansion> bodies = new HashMap<>();

    Recursion(Program program) {
        this.program = program;
        if (program.top().makesCalls()) {
            expand(program.top().body(), null);
        }
        program.functions().forEach(this::call);
    }

    boolean isRecursive(Subprogram function) {
        return recursive.contains(function);
    }

    /** How many times over its calls of itself are replaced by its body. One that has slow parts spends its time there. */
    int levels(Subprogram function) {
        Expansion body = Objects.requireNonNull(bodies.get(function));
        if (!isRecursive(function) || body.hasSlowParts() || hasMeasure(function)) {
            return 0;
        }
        int most = body.hasLoops() ? MOST_LEVELS_OF_LOOPS : MOST_LEVELS;
        int levels = 0;
        while (levels < most && unrolledWeight(body, levels + 1) <= UNROLLED) {
            levels++;
        }
        return levels;
    }

    private static long unrolledWeight(Expansion body, int levels) {
        return body.weight() + body.sites() * (levels == 0 ? LAST_CALL : unrolledWeight(body, levels - 1));
    }

    /** Such a function needs its own root, which checks the measure. */
    static boolean hasMeasure(Subprogram function) {
        return function.contract().entry().stream().anyMatch(Statement.Descend.class::isInstance);
    }

    /** What a call of it adds to its caller. */
    Expansion expansion(Subprogram function) {
        return isRecursive(function) ? Expansion.NONE : Objects.requireNonNull(bodies.get(function));
    }

    private Expansion call(Subprogram function) {
        if (bodies.containsKey(function)) {
            return expansion(function);
        } else if (open.contains(function)) {
            recursive.add(function);
            return Expansion.RECURSIVE_CALL;
        } else if (open.size() == DEEPEST) {
            return Expansion.UNKNOWN;
        }
        open.add(function);
        Expansion body = expand(function.body(), function);
        open.remove(function);
        bodies.put(function, body);
        return expansion(function);
    }

    private Expansion expand(List<Statement> body, @Nullable Subprogram function) {
        Expansion[] all = {
            new Expansion(
                    new Weights().of(body),
                    0,
                    Statement.holds(body, Statement.Loop.class::isInstance),
                    hasSlowParts(body, function))
        };
        Statement.walkExpressions(body, it -> {
            Subprogram callee = it instanceof Expression.Call call ? program.function(call.name()) : null;
            if (callee != null) {
                all[0] = all[0].plus(call(callee));
            }
        });
        return all[0];
    }

    private static boolean hasSlowParts(List<Statement> body, @Nullable Subprogram function) {
        boolean[] copies = {false};
        Statement.walkExpressions(
                body, it -> copies[0] |= it instanceof Expression.Concatenation || it instanceof Expression.Slice);
        return copies[0]
                || Statement.holds(
                        body,
                        it -> it instanceof Statement.Loop loop
                                && (function == null || function.callsIn(loop.body()) == 0));
    }
}
