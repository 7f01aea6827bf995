package org.implang.optimizer;

import java.util.IdentityHashMap;
import java.util.List;
import org.implang.lowering.ExpressionLowering;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;

/** Estimates how much code a piece of the tree compiles to, in nodes. */
final class Weights {
    /** The most that is compiled in one piece. */
    static final int BUDGET = 1_200;

    /** What is over the budget is cut into regions of about this weight. */
    static final int REGION = 600;

    /** The most that is copied to each call of a recursive function. */
    static final int BASE_CASES = 100;

    /** The compiler inlines a tree only so deep. */
    private static final int DEPTH = 200;

    private static final int LOOP = 12;
    private static final int ARM = 5;
    private static final int CALL = 8;
    private static final int ARRAY_OPERATION = 16;

    private final IdentityHashMap<Statement, Integer> known = new IdentityHashMap<>();

    int of(List<Statement> block) {
        long weight = 0;
        for (int i = 0; i < block.size() && weight <= BUDGET; i++) {
            weight += of(block.get(i));
        }
        return capped(weight);
    }

    int of(Statement.Arm arm) {
        return capped((long) ARM + of(arm.condition()) + of(arm.body()));
    }

    int of(Statement command) {
        Integer cached = known.get(command);
        if (cached != null) {
            return cached;
        }
        long weight =
                switch (command) {
                    case Statement.Simple _ -> 2;
                    case Statement.Branching choice ->
                        (long) ARM * choice.arms().size();
                    case Statement.Loop _ -> LOOP;
                    case Derived _ -> 0;
                };
        for (Expression expr : command.expressions()) {
            weight += of(expr);
        }
        for (List<Statement> block : command.blocks()) {
            weight += of(block);
        }
        if (!(command instanceof Statement.Simple)) {
            known.put(command, capped(weight));
        }
        return capped(weight);
    }

    static int of(Expression expr) {
        return of(expr, 0);
    }

    private static int of(Expression expr, int depth) {
        if (ExpressionLowering.isTable(expr)) {
            return 1;
        } else if (depth >= DEPTH || expr instanceof Expression.Chain) {
            return BUDGET + 1;
        }
        long weight = expr instanceof Expression.Call
                ? 1 + CALL
                : expr instanceof Expression.Concatenation || expr instanceof Expression.Slice ? ARRAY_OPERATION : 1;
        for (Expression part : expr.parts()) {
            weight += of(part, depth + 1);
        }
        return capped(weight);
    }

    private static int capped(long weight) {
        return (int) Math.min(weight, BUDGET + 1);
    }
}
