package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import java.util.Objects;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.aexp.AdditionNode;
import org.implang.nodes.aexp.MultiplicationNode;
import org.implang.nodes.aexp.NumeralNode;
import org.implang.nodes.aexp.SubtractionNode;
import org.implang.runtime.EngineState;
import org.implang.syntax.Operator;
import org.implang.values.integers.Integers;
import org.implang.values.integers.Wide;
import org.jspecify.annotations.Nullable;

/**
 * {@code (a * b + c) % m}, and the same without the product or the sum. It is the plain tree until that has overflowed 64 bits. From
 * then on it evaluates the tree's leaves itself, and works in 128 bits with nothing allocated.
 */
public final class ModularNode extends ExpressionNode {
    private final EngineState engine;
    private final BinaryNode remainder;
    private final @Nullable BinaryNode sum;
    private final @Nullable BinaryNode product;

    /** Whether the product is the right operand of the sum. */
    private final boolean productLast;

    private final Modulus.Cache moduli = new Modulus.Cache();

    @Child
    private ExpressionNode plain;

    private ModularNode(
            EngineState engine,
            BinaryNode remainder,
            @Nullable BinaryNode sum,
            @Nullable BinaryNode product,
            boolean productLast) {
        super(remainder.span());
        this.engine = engine;
        this.remainder = remainder;
        this.plain = remainder;
        this.sum = sum;
        this.product = product;
        this.productLast = productLast;
    }

    /** The remainder, wrapped if it has this shape. */
    public static ExpressionNode around(EngineState engine, BinaryNode remainder) {
        ExpressionNode dividend = remainder.getLeft();
        if (dividend instanceof MultiplicationNode product) {
            return new ModularNode(engine, remainder, null, product, false);
        }
        if (!(dividend instanceof AdditionNode || dividend instanceof SubtractionNode)) {
            return remainder;
        }
        BinaryNode sum = (BinaryNode) dividend;
        if (sum.getLeft() instanceof MultiplicationNode product) {
            return new ModularNode(engine, remainder, sum, product, false);
        }
        if (sum.getRight() instanceof MultiplicationNode product) {
            return new ModularNode(engine, remainder, sum, product, true);
        }
        return remainder.getRight() instanceof NumeralNode
                ? remainder
                : new ModularNode(engine, remainder, sum, null, false);
    }

    private boolean isPlain() {
        return !((product != null && product.hasTakenSlowPath()) || (sum != null && sum.hasTakenSlowPath()))
                || engine.isWatched();
    }

    @Override
    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        return isPlain() ? plain.executeInt(frame) : super.executeInt(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return isPlain() ? plain.executeLong(frame) : super.executeLong(frame);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        if (isPlain()) {
            return plain.execute(frame);
        }
        Object c = sum != null && productLast ? left(sum, frame) : (Object) 0L;
        Object a = left(Objects.requireNonNull(product != null ? product : sum), frame);
        Object b = product != null ? right(product, frame) : (Object) 1L;
        requireIntegers(frame, product, Operator.MULTIPLY, a, b);
        c = sum != null && !productLast ? right(sum, frame) : c;
        if (!Integers.isInteger(a) || !Integers.isInteger(c)) {
            CompilerDirectives.transferToInterpreter();
            dividend(frame, a, b, c);
        }
        Object m = right(remainder, frame);
        if (!Modulus.isModulus(m) || !Modulus.takes(a, m) || !Modulus.takes(b, m) || !Modulus.takes(c, m)) {
            enterSlowPath();
            return remainder.operate(frame, Operator.REMAINDER, dividend(frame, a, b, c), m);
        }
        Modulus modulus = moduli.of(m);
        long result = modulus.multiply(modulus.operand(a), modulus.operand(b));
        if (sum != null) {
            long term = modulus.reduce(modulus.operand(c));
            result = sum instanceof AdditionNode
                    ? modulus.add(result, term)
                    : productLast ? modulus.subtract(term, result) : modulus.subtract(result, term);
        }
        return Wide.of(0, result);
    }

    private static Object left(BinaryNode parent, VirtualFrame frame) {
        return Objects.requireNonNull(parent.getLeft()).execute(frame);
    }

    private static Object right(BinaryNode parent, VirtualFrame frame) {
        return Objects.requireNonNull(parent.getRight()).execute(frame);
    }

    /** A wrong type is an error before any later operand is evaluated. */
    private static void requireIntegers(
            VirtualFrame frame, @Nullable BinaryNode node, Operator operator, Object a, Object b) {
        if (node != null && !(Integers.isInteger(a) && Integers.isInteger(b))) {
            CompilerDirectives.transferToInterpreter();
            node.operate(frame, operator, a, b);
        }
    }

    private Object dividend(VirtualFrame frame, Object a, Object b, Object c) {
        Object term = product == null ? a : product.operate(frame, Operator.MULTIPLY, a, b);
        Operator operator = sum instanceof AdditionNode ? Operator.ADD : Operator.SUBTRACT;
        return sum == null ? term : sum.operate(frame, operator, productLast ? c : term, productLast ? term : c);
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
