package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import org.implang.nodes.ExpressionNode;
import org.implang.values.integers.Integers;

/**
 * Arithmetic that the analysis has proved to stay within 64 bits. It checks nothing and learns nothing, so it is quick to interpret
 * and to compile, and is never compiled again.
 */
public sealed interface UncheckedArithmetic
        permits UncheckedArithmetic.Constant,
                UncheckedArithmetic.Slot,
                UncheckedArithmetic.Checked,
                UncheckedArithmetic.Sum,
                UncheckedArithmetic.Difference,
                UncheckedArithmetic.Product,
                ConstantDivision {
    long longOf(VirtualFrame frame);

    /** The low 32 bits, which is how the compiler likes an index. */
    default int intOf(VirtualFrame frame) {
        return (int) longOf(frame);
    }

    /** A numeral, or a variable that can have only one value here. */
    record Constant(long value) implements UncheckedArithmetic {
        @Override
        public long longOf(VirtualFrame frame) {
            return value;
        }
    }

    /** A variable. Only a {@code narrow} one is ever stored in 32 bits. */
    record Slot(int slot, boolean narrow) implements UncheckedArithmetic {
        @Override
        public long longOf(VirtualFrame frame) {
            return narrow && frame.isInt(slot) ? frame.getInt(slot) : frame.getLong(slot);
        }

        @Override
        public int intOf(VirtualFrame frame) {
            return narrow && frame.isInt(slot) ? frame.getInt(slot) : (int) frame.getLong(slot);
        }
    }

    /** A plain node, such as an element's, that gives a small integer unless it fails. */
    final class Checked implements UncheckedArithmetic {
        private final ExpressionNode node;

        /** How often it has given another type than was asked for: first an {@code int}, then a {@code long}. */
        @CompilationFinal
        private int surprises;

        public Checked(ExpressionNode node) {
            this.node = node;
        }

        @Override
        public long longOf(VirtualFrame frame) {
            int seen = surprises;
            try {
                return seen == 0
                        ? node.executeInt(frame)
                        : seen == 1 ? node.executeLong(frame) : Integers.toLong(node.execute(frame));
            } catch (UnexpectedResultException other) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                surprises = seen + 1;
                return Integers.toLong(other.getResult());
            }
        }
    }

    record Sum(UncheckedArithmetic left, UncheckedArithmetic right) implements UncheckedArithmetic {
        @Override
        public long longOf(VirtualFrame frame) {
            return left.longOf(frame) + right.longOf(frame);
        }

        @Override
        public int intOf(VirtualFrame frame) {
            return left.intOf(frame) + right.intOf(frame);
        }
    }

    record Difference(UncheckedArithmetic left, UncheckedArithmetic right) implements UncheckedArithmetic {
        @Override
        public long longOf(VirtualFrame frame) {
            return left.longOf(frame) - right.longOf(frame);
        }

        @Override
        public int intOf(VirtualFrame frame) {
            return left.intOf(frame) - right.intOf(frame);
        }
    }

    record Product(UncheckedArithmetic left, UncheckedArithmetic right) implements UncheckedArithmetic {
        @Override
        public long longOf(VirtualFrame frame) {
            return left.longOf(frame) * right.longOf(frame);
        }

        @Override
        public int intOf(VirtualFrame frame) {
            return left.intOf(frame) * right.intOf(frame);
        }
    }
}
