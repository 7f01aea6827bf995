package org.implang.optimizer.nodes;

import com.oracle.truffle.api.dsl.TypeSystemReference;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.ImpTypes;
import org.implang.nodes.aexp.AdditionNode;
import org.implang.nodes.aexp.MultiplicationNode;
import org.implang.nodes.aexp.SubtractionNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The plain nodes for {@code + - *}, with the overflow checks of {@link IntMath}, and with big integers changed {@link InPlace}. */
public final class TunedArithmetic {
    private TunedArithmetic() {}

    /** The tuned twin of a plain node, with the same operands. Any other node stays as it is. */
    @SuppressWarnings("NullAway") // the DSL takes null for a child whose value is passed in
    public static BinaryNode of(BinaryNode plain, boolean isLinear, @Nullable InPlace inPlace) {
        IntMath ints = new IntMath(isLinear);
        return switch (plain) {
            case AdditionNode _ ->
                TunedArithmeticFactory.SumNodeGen.create(
                        plain.span(), ints, inPlace, plain.getLeft(), plain.getRight());
            case SubtractionNode _ ->
                TunedArithmeticFactory.DifferenceNodeGen.create(plain.span(), ints, plain.getLeft(), plain.getRight());
            case MultiplicationNode _ ->
                TunedArithmeticFactory.ProductNodeGen.create(
                        plain.span(), ints, inPlace, plain.getLeft(), plain.getRight());
            default -> plain;
        };
    }

    @TypeSystemReference(ImpTypes.class)
    abstract static class Sum extends AdditionNode {
        private final IntMath ints;
        private final @Nullable InPlace inPlace;

        Sum(Span span, IntMath ints, @Nullable InPlace inPlace) {
            super(span);
            this.ints = ints;
            this.inPlace = inPlace;
        }

        @Override
        protected final int addInts(int left, int right) {
            return ints.add(left, right);
        }

        @Override
        public final Object operate(VirtualFrame frame, Operator operator, Object left, Object right) {
            return inPlace == null
                    ? super.operate(frame, operator, left, right)
                    : inPlace.apply(this, frame, operator, left, right);
        }
    }

    @TypeSystemReference(ImpTypes.class)
    abstract static class Difference extends SubtractionNode {
        private final IntMath ints;

        Difference(Span span, IntMath ints) {
            super(span);
            this.ints = ints;
        }

        @Override
        protected final int subtractInts(int left, int right) {
            return ints.subtract(left, right);
        }
    }

    @TypeSystemReference(ImpTypes.class)
    abstract static class Product extends MultiplicationNode {
        private final IntMath ints;
        private final @Nullable InPlace inPlace;

        Product(Span span, IntMath ints, @Nullable InPlace inPlace) {
            super(span);
            this.ints = ints;
            this.inPlace = inPlace;
        }

        @Override
        protected final int multiplyInts(int left, int right) {
            return ints.multiply(left, right);
        }

        @Override
        public final Object operate(VirtualFrame frame, Operator operator, Object left, Object right) {
            return inPlace == null
                    ? super.operate(frame, operator, left, right)
                    : inPlace.apply(this, frame, operator, left, right);
        }
    }
}
