package org.implang.semantics;

import java.util.Map;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Symbol;
import org.implang.syntax.ErrorKind;
import org.jspecify.annotations.Nullable;

/** The values of expressions in one memory. An expression that fails, or that takes long, has none. */
public final class Valuation {
    private static final int MOST_STEPS = 500;
    private static final long MOST_BYTES = 1 << 16;

    private final Setting setting;
    private final State state;

    /** Stops an evaluation. */
    private static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLong() {
            super(null, null, false, false);
        }
    }

    public Valuation(Program program, Map<Symbol, Object> memory) {
        this.setting = Setting.of(program, memory, MOST_BYTES);
        this.state = setting.start();
    }

    private Valuation(Setting setting, State state) {
        this.setting = setting;
        this.state = state;
    }

    public Valuation with(Symbol name, Object value) {
        return new Valuation(setting, state.with(name, value));
    }

    /** Null if it has none. */
    public @Nullable Object of(Expression expression) {
        try {
            return evaluate(expression);
        } catch (Stuck | TooLong _) {
            return null;
        }
    }

    /** Whether a condition is false here, or fails. One that takes too long is given the benefit of the doubt. */
    public boolean contradicts(Expression condition) {
        try {
            return !evaluate(condition).equals(true);
        } catch (TooLong _) {
            return false;
        } catch (Stuck stuck) {
            return stuck.fault().kind() != ErrorKind.LIMIT_EXCEEDED;
        }
    }

    private Object evaluate(Expression expression) {
        int[] steps = {0};
        return BigStep.valueOf(expression, setting, state, _ -> {
            if (steps[0]++ > MOST_STEPS) {
                throw new TooLong();
            }
        });
    }
}
