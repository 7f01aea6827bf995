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
import org.implang.runtime.ImpFunction.Shape;

/**
 * Finds the recursive functions, and says which of them may be inlined. Graal inlines a recursion two levels deep, helpers and all, into the
 * function and into each loop that calls it. That pays for {@code fib}, but makes a merge sort take longer to compile than to run.
 *
 * <p>Of functions that call each other, only the one that is entered first counts as recursive. The others are its helpers.
 */
final class Recursion {
    /** The most weight, with the two inlined levels, that is worth compiling again for each caller. */
    private static final int HEAVIEST = 300;

    /** The same, for a function that does little but call: it has no loop, and looks into no array. */
    private static final int HEAVIEST_OF_INTEGERS = 900;

    /** A longer chain of calls is not followed, since a host's thread may have little stack. */
    private static final int DEEPEST = 40;

    /** A body with its helpers inlined. {@code sites} counts its recursive calls. */
    record Expansion(long weight, long sites, boolean hasLoops, boolean hasElements) {
        static final Expansion NONE = new Expansion(0, 0, false, false);
        static final Expansion RECURSIVE_CALL = new Expansion(0, 1, false, false);

        /** What is not followed may hide a circle, and must not be inlined. */
        static final Expansion UNKNOWN = new Expansion(Weights.BUDGET, 0, true, true);

        Expansion plus(Expansion other) {
            return new Expansion(
                    Math.min(weight + other.weight, Weights.BUDGET),
                    Math.min(sites + other.sites, Weights.BUDGET),
                    hasLoops || other.hasLoops,
                    hasElements || other.hasElements);
        }
    }

    private final Program program;
    private final Set<Subprogram> open = new HashSet<>();
    private final Set<Subprogram> recursive = new HashSet<>();
    private final Set<Subprogram> large = new HashSet<>();

    /** What a call of each function adds to its caller. */
    private final Map<Subprogram, Expansion> ofCall = new HashMap<>();

    Recursion(Program program) {
        this.program = program;
        if (program.top().makesCalls()) {
            expand(program.top().body());
        }
        program.functions().forEach(this::call);
    }

    Shape shape(Subprogram function) {
        if (!recursive.contains(function)) {
            return Shape.CALLER;
        }
        return large.contains(function) ? Shape.LARGE_RECURSION : Shape.SMALL_RECURSION;
    }

    Expansion expansion(Subprogram function) {
        return Objects.requireNonNull(ofCall.get(function));
    }

    private Expansion call(Subprogram function) {
        Expansion known = ofCall.get(function);
        if (known != null) {
            return known;
        } else if (open.contains(function)) {
            recursive.add(function);
            return Expansion.RECURSIVE_CALL;
        } else if (open.size() == DEEPEST) {
            return Expansion.UNKNOWN;
        }
        open.add(function);
        Expansion body = expand(function.body());
        open.remove(function);
        Expansion added = recursive.contains(function) ? twoLevelsDeep(function, body) : body;
        ofCall.put(function, added);
        return added;
    }

    private Expansion twoLevelsDeep(Subprogram function, Expansion body) {
        long weight = body.weight() * (1 + body.sites() + body.sites() * body.sites());
        if (weight <= (body.hasLoops() || body.hasElements() ? HEAVIEST : HEAVIEST_OF_INTEGERS)) {
            return new Expansion(weight, 0, body.hasLoops(), body.hasElements());
        }
        large.add(function);
        return Expansion.NONE;
    }

    private Expansion expand(List<Statement> body) {
        Expansion[] all = {
            new Expansion(
                    new Weights().of(body),
                    0,
                    Statement.holds(body, Statement.Loop.class::isInstance),
                    hasElements(body))
        };
        Statement.walkExpressions(body, it -> {
            Subprogram callee = it instanceof Expression.Call call ? program.function(call.name()) : null;
            if (callee != null) {
                all[0] = all[0].plus(call(callee));
            }
        });
        return all[0];
    }

    private static boolean hasElements(List<Statement> body) {
        boolean[] found = {false};
        Statement.walkExpressions(body, it -> found[0] |= it instanceof Expression.Element);
        return found[0];
    }
}
