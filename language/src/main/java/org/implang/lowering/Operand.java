package org.implang.lowering;

import org.implang.ImpLanguage;
import org.implang.analysis.Interval;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.aexp.NumeralNode;
import org.implang.nodes.tuning.ConstantDivision;
import org.implang.nodes.tuning.ProvedNode;
import org.implang.nodes.tuning.UncheckedArithmetic;
import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A lowered piece of arithmetic, with what the analysis knows of it. The largest pieces that have a term become {@link ProvedNode}s.
 *
 * @param term null unless the range is bounded
 */
record Operand(
        ExpressionNode plain, Interval range, @Nullable UncheckedArithmetic term) {
    static Operand unknown(ExpressionNode plain) {
        return new Operand(plain, Interval.ALL, null);
    }

    /** One that only its plain node can evaluate. */
    static Operand checked(ExpressionNode plain, Interval range) {
        return new Operand(plain, range, range.isBounded() ? new UncheckedArithmetic.Checked(plain) : null);
    }

    static Operand constant(ExpressionNode plain, long value) {
        Interval range = Interval.of(value);
        return new Operand(plain, range, range.isBounded() ? new UncheckedArithmetic.Constant(value) : null);
    }

    /** The term for an operator with this on its left, or null if the operator may overflow or fail. */
    @Nullable
    UncheckedArithmetic with(Operator operator, Operand right) {
        UncheckedArithmetic other = right.term;
        Interval result = range.apply(operator, right.range);
        if (term == null || other == null || !result.isBounded()) {
            return null;
        } else if (term instanceof UncheckedArithmetic.Constant
                && other instanceof UncheckedArithmetic.Constant
                && result.isSingle()
                && right.range.least() > 0) {
            return new UncheckedArithmetic.Constant(result.least());
        }
        return switch (operator) {
            case ADD -> new UncheckedArithmetic.Sum(term, other);
            case SUBTRACT -> new UncheckedArithmetic.Difference(term, other);
            case MULTIPLY -> new UncheckedArithmetic.Product(term, other);
            case DIVIDE, REMAINDER ->
                other instanceof UncheckedArithmetic.Constant(long divisor) && divisor > 0
                        ? ConstantDivision.of(term, range, divisor, operator == Operator.REMAINDER)
                        : null;
            default -> null;
        };
    }

    /** The node for a parent that has no term. */
    ExpressionNode node(ImpLanguage language, boolean wide) {
        return term == null
                        || term instanceof UncheckedArithmetic.Checked
                        || term instanceof UncheckedArithmetic.Slot
                        || plain instanceof NumeralNode
                ? plain
                : new ProvedNode(language, plain, term, !wide && range.fitsInt());
    }
}
