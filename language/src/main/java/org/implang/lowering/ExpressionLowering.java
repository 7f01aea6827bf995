package org.implang.lowering;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.aexp.AdditionNodeGen;
import org.implang.nodes.aexp.DivisionNodeGen;
import org.implang.nodes.aexp.FoldNode;
import org.implang.nodes.aexp.MultiplicationNodeGen;
import org.implang.nodes.aexp.NegationNodeGen;
import org.implang.nodes.aexp.NumeralNode;
import org.implang.nodes.aexp.PowerNodeGen;
import org.implang.nodes.aexp.RemainderNodeGen;
import org.implang.nodes.aexp.SubtractionNodeGen;
import org.implang.nodes.array.ArrayLiteralNode;
import org.implang.nodes.array.ConcatenationNode;
import org.implang.nodes.array.LengthNodeGen;
import org.implang.nodes.array.ReadElementNodeGen;
import org.implang.nodes.array.TableNode;
import org.implang.nodes.bexp.EqualityNodeGen;
import org.implang.nodes.bexp.GreaterNodeGen;
import org.implang.nodes.bexp.GreaterOrEqualNodeGen;
import org.implang.nodes.bexp.LessNodeGen;
import org.implang.nodes.bexp.LessOrEqualNodeGen;
import org.implang.nodes.bexp.LogicNode;
import org.implang.nodes.bexp.NotNodeGen;
import org.implang.nodes.bexp.TruthNode;
import org.implang.nodes.tuning.IntMath;
import org.implang.nodes.tuning.InterpretedNode;
import org.implang.nodes.variable.BooleanAsIntegerNodeGen;
import org.implang.nodes.variable.NoWholeArrayNodeGen;
import org.implang.nodes.variable.ReadFirstNode;
import org.implang.nodes.variable.ReadVariableNodeGen;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.implang.values.ImpArray;
import org.implang.values.Integers;
import org.jspecify.annotations.Nullable;

/**
 * Lowers expressions. Two things are handed down the tree: the type that is {@linkplain Wanted wanted}, and whether the
 * arithmetic is {@code wide}, that is, starts on 64 bits because its result goes to a place that has them.
 */
final class ExpressionLowering {
    private final Dialect dialect;
    private final Scopes scopes;

    /** Whether the expression being lowered is too large to compile. */
    private boolean oversized;

    /** The loop being lowered, if it is a sweep. */
    private @Nullable Sweep sweep;

    ExpressionLowering(Dialect dialect, Scopes scopes) {
        this.dialect = dialect;
        this.scopes = scopes;
    }

    void within(@Nullable Sweep loop) {
        sweep = loop;
    }

    /** A whole expression of a command. */
    ExpressionNode value(Expr expr, @Nullable Type wanted, boolean wide) {
        return whole(expr, () -> lower(expr, wanted, wide));
    }

    /** The right side of an assignment to a variable. */
    ExpressionNode assigned(String name, Expr expr, @Nullable Type wanted) {
        if (expr instanceof Expr.Operation operation
                && operation.level() == Level.CONCATENATION
                && operation.operands().getFirst() instanceof Expr.Variable first
                && first.name().equals(name)) {
            return whole(expr, () -> concatenation(operation, wanted, true));
        }
        return value(expr, wanted, scopes.isWide(name));
    }

    private ExpressionNode whole(Expr expr, Supplier<ExpressionNode> lowering) {
        oversized = Weights.of(expr) > Weights.BUDGET;
        return oversized ? new InterpretedNode(lowering.get()) : lowering.get();
    }

    private ExpressionNode lower(Expr expr, @Nullable Type wanted, boolean wide) {
        Span span = expr.span();
        BigInteger constant = Weights.constant(expr);
        if (constant != null) {
            return NumeralNode.of(span, Integers.of(constant), wide);
        }
        return switch (expr) {
            case Expr.Numeral _ -> throw new AssertionError("a numeral is a constant");
            case Expr.Truth truth -> new TruthNode(span, truth.value());
            case Expr.Variable variable -> read(variable, wanted, wide);
            case Expr.Element element ->
                ReadElementNodeGen.create(
                        span,
                        element.variable().name(),
                        wide,
                        plainRead(element.variable(), Wanted.ofArray(wanted)),
                        lower(element.index(), Type.INT, false));
            case Expr.ArrayLiteral literal when Weights.isTable(literal) -> table(literal);
            case Expr.ArrayLiteral literal ->
                new ArrayLiteralNode(span, all(literal.elements(), Wanted.ofElements(literal, wanted), true));
            case Expr.Length length -> LengthNodeGen.create(span, lower(length.array(), Type.EMPTY_ARRAY, wide));
            case Expr.Negation negation -> NegationNodeGen.create(span, lower(negation.operand(), Type.INT, wide));
            case Expr.Not not -> NotNodeGen.create(span, lower(not.operand(), Type.BOOL, false));
            case Expr.Operation operation -> operation(operation, wanted, wide);
        };
    }

    private ExpressionNode[] all(List<Expr> exprs, @Nullable Type wanted, boolean wide) {
        ExpressionNode[] nodes = new ExpressionNode[exprs.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = lower(exprs.get(i), wanted, wide);
        }
        return nodes;
    }

    private static ExpressionNode table(Expr.ArrayLiteral literal) {
        List<Object> elements = literal.elements().stream()
                .map(it -> it instanceof Expr.Truth truth
                        ? truth.value()
                        : Integers.of(Objects.requireNonNull(Weights.constant(it))))
                .toList();
        return new TableNode(literal.span(), ImpArray.ofElements(elements));
    }

    private ExpressionNode read(Expr.Variable variable, @Nullable Type wanted, boolean wide) {
        ExpressionNode read = plainRead(variable, wanted, wide);
        if (dialect.has(Rule.BOOLEANS_READ_AS_INTEGERS) && wanted != Type.BOOL) {
            return BooleanAsIntegerNodeGen.create(variable.span(), read);
        }
        return dialect.has(Rule.NO_WHOLE_ARRAYS)
                ? NoWholeArrayNodeGen.create(variable.span(), variable.name(), read)
                : read;
    }

    /** Reads what a name holds, with no conversion and no check. */
    ExpressionNode plainRead(Expr.Variable variable, @Nullable Type wanted) {
        return plainRead(variable, wanted, false);
    }

    private ExpressionNode plainRead(Expr.Variable variable, @Nullable Type wanted, boolean wide) {
        List<Type> types = dialect.has(Rule.KEYED_BY_TYPE) ? Wanted.preference(wanted) : List.of(Type.INT);
        int[] slots = new int[types.size()];
        ExpressionNode[] reads = new ExpressionNode[types.size()];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = scopes.slot(scopes.variable(variable.name(), types.get(i)), false);
            reads[i] = ReadVariableNodeGen.create(
                    variable.span(), variable.name(), slots[i], wide, dialect.has(Rule.UNSET_IS_ZERO));
        }
        return reads.length == 1 ? reads[0] : new ReadFirstNode(variable.span(), slots, reads);
    }

    private ExpressionNode concatenation(Expr.Operation operation, @Nullable Type wanted, boolean replacesFirst) {
        return new ConcatenationNode(
                operation.span(),
                all(operation.operands(), Wanted.ofOperands(operation, wanted, dialect), true),
                replacesFirst);
    }

    private ExpressionNode operation(Expr.Operation operation, @Nullable Type wanted, boolean wide) {
        if (operation.level() == Level.CONCATENATION) {
            return concatenation(operation, wanted, false);
        }
        List<Operator> operators = operation.operators();
        boolean arithmetic = !operation.level().isLooserThan(Level.SUM);
        ExpressionNode[] operands = all(
                operation.operands(),
                Wanted.ofOperands(operation, wanted, dialect),
                arithmetic ? wide : isWide(operation));
        if (operators.getFirst().isLogical()) {
            return new LogicNode(operation.span(), operators.getFirst(), operands);
        } else if (oversized && operators.size() > 1) {
            return new FoldNode(operation.span(), operands, operators, operation.groupsRight());
        }
        boolean linear = sweep != null && sweep.isLinear(operation);
        int last = operators.size();
        ExpressionNode result = operands[operation.groupsRight() ? last : 0];
        for (int done = 0; done < last; done++) {
            int i = operation.groupsRight() ? last - 1 - done : done;
            result = operation.groupsRight()
                    ? pair(operation.spanOf(i), operators.get(i), linear, operands[i], result)
                    : pair(operation.spanOf(i), operators.get(i), linear, result, operands[i + 1]);
        }
        return result;
    }

    /** A comparison that has a wide variable on either side is wide. */
    private boolean isWide(Expr.Operation comparison) {
        return comparison.operands().stream()
                .anyMatch(it -> it instanceof Expr.Variable variable && scopes.isWide(variable.name()));
    }

    private static ExpressionNode pair(
            Span span, Operator operator, boolean linear, ExpressionNode left, ExpressionNode right) {
        return switch (operator) {
            case ADD -> AdditionNodeGen.create(span, new IntMath(linear), left, right);
            case SUBTRACT -> SubtractionNodeGen.create(span, new IntMath(linear), left, right);
            case MULTIPLY -> MultiplicationNodeGen.create(span, new IntMath(linear), left, right);
            case DIVIDE -> DivisionNodeGen.create(span, left, right);
            case REMAINDER -> RemainderNodeGen.create(span, left, right);
            case POWER -> PowerNodeGen.create(span, left, right);
            case EQUAL, NOT_EQUAL -> EqualityNodeGen.create(span, operator, left, right);
            case LESS -> LessNodeGen.create(span, left, right);
            case LESS_OR_EQUAL -> LessOrEqualNodeGen.create(span, left, right);
            case GREATER -> GreaterNodeGen.create(span, left, right);
            case GREATER_OR_EQUAL -> GreaterOrEqualNodeGen.create(span, left, right);
            case OR, AND, CONCATENATE -> throw new AssertionError(operator + " takes all its operands at once");
        };
    }
}
