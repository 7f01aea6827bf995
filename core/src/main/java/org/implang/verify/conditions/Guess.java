package org.implang.verify.conditions;

import java.util.List;
import java.util.Objects;
import org.implang.program.Expression;
import org.jspecify.annotations.Nullable;

/** A formula that may hold at a cut, or for a measure, an integer that may decrease. Nothing relies on it until it has been proved. */
public final class Guess {
    private final Cut cut;
    private final @Nullable Expression formula;
    private final List<Expression> scalars;

    public Guess(Cut cut, Expression formula) {
        this(cut, formula, List.of());
    }

    private Guess(Cut cut, @Nullable Expression formula, List<Expression> scalars) {
        this.cut = cut;
        this.formula = formula;
        this.scalars = scalars;
    }

    /** A predicate of some numbers and booleans, for the solver to find. */
    public static Guess open(Cut cut, List<Expression> scalars) {
        return new Guess(cut, null, scalars);
    }

    public List<Expression> scalars() {
        return scalars;
    }

    public Cut cut() {
        return cut;
    }

    public boolean isOpen() {
        return formula == null;
    }

    public Expression formula() {
        return Objects.requireNonNull(formula);
    }
}
