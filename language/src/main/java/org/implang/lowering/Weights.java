package org.implang.lowering;

import java.util.IdentityHashMap;
import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;

/** Estimates how much code a piece of the tree compiles to, in nodes. */
final class Weights {
    /** The most that is compiled in one piece. */
    static final int BUDGET = 1_200;

    /** What is over the budget is cut into regions of about this weight. */
    static final int REGION = 300;

    /** The most that is copied to each call of a recursive function. */
    static final int BASE_CASES = 100;

    /** The compiler inlines a tree only so deep. */
    private static final int DEPTH = 200;

    private static final int LOOP = 12;
    private static final int ARM = 5;
    private static final int CALL = 8;

    /** A literal of constants that is longer than this is a table. */
    private static final int SHORT_LITERAL = 8;

    private final IdentityHashMap<Command, Integer> known = new IdentityHashMap<>();

    int of(List<Command> block) {
        long weight = 0;
        for (int i = 0; i < block.size() && weight <= BUDGET; i++) {
            weight += of(block.get(i));
        }
        return capped(weight);
    }

    int of(Command.Arm arm) {
        return capped((long) ARM + of(arm.condition()) + of(arm.body()));
    }

    int of(Command command) {
        Integer cached = known.get(command);
        if (cached != null) {
            return cached;
        }
        long weight =
                switch (command) {
                    case Command.Simple _ -> 2;
                    case Command.If choice -> (long) ARM * choice.arms().size();
                    case Command.Loop _ -> LOOP;
                    case Derived _ -> 0;
                };
        for (Expr expr : command.expressions()) {
            weight += of(expr);
        }
        for (List<Command> block : command.blocks()) {
            weight += of(block);
        }
        if (!(command instanceof Command.Simple)) {
            known.put(command, capped(weight));
        }
        return capped(weight);
    }

    static int of(Expr expr) {
        return of(expr, 0);
    }

    private static int of(Expr expr, int depth) {
        if (isTable(expr)) {
            return 1;
        }
        boolean pairs =
                expr instanceof Expr.Operation operation && !operation.level().isLooserThan(Level.SUM);
        List<Expr> parts = expr.parts();
        int own = pairs ? parts.size() - 1 : 1;
        if (depth + own > DEPTH) {
            return BUDGET + 1;
        }
        long weight = own + (expr instanceof Expr.Call ? CALL : 0L);
        for (Expr part : parts) {
            weight += of(part, depth + own);
        }
        return capped(weight);
    }

    static boolean isTable(Expr expr) {
        if (!(expr instanceof Expr.ArrayLiteral literal) || literal.elements().size() <= SHORT_LITERAL) {
            return false;
        }
        return literal.elements().stream().allMatch(Expr.Truth.class::isInstance)
                || literal.elements().stream().allMatch(Weights::isConstant);
    }

    /** Whether it is a numeral, with or without a sign. */
    static boolean isConstant(Expr expr) {
        return (expr instanceof Expr.Negation negation ? negation.operand() : expr) instanceof Expr.Numeral;
    }

    private static int capped(long weight) {
        return (int) Math.min(weight, BUDGET + 1);
    }
}
