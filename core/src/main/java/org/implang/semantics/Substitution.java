package org.implang.semantics;

import java.util.ArrayList;
import org.implang.operations.Choices;
import org.implang.operations.Decisions;
import org.implang.program.Expression;
import org.implang.values.ImpArray;
import org.implang.values.Values;

/** Writes the values of variables into an expression, as a student does before working it out. */
public final class Substitution {
    private static final int LONGEST = 30;

    private Substitution() {}

    /** What has no value, as behind an {@code and} that stops early, stays as it is. So do whole arrays, and calls. */
    public static Expression ofValues(Expression whole, Setting setting, State state) {
        Expressions expressions = new Expressions(
                setting,
                state,
                new Replay(
                        setting,
                        new Configuration(Control.of(null), state, 0, 0, null),
                        new Decisions(Choices.USUAL, 0)),
                new ArrayList<>(),
                false);
        return whole.rewrite(expr -> {
            try {
                Object value = (expr instanceof Expression.Place
                                        || expr instanceof Expression.Indexing
                                        || expr instanceof Expression.Length)
                                && !expr.holdsCall()
                        ? expressions.value(expr)
                        : null;
                return value == null
                                || value instanceof ImpArray
                                || Values.brief(value).length() > LONGEST
                        ? expr
                        : Expression.literal(value);
            } catch (Stuck _) {
                return expr;
            }
        });
    }
}
