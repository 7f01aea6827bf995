package org.implang.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.PendingOperandNode;
import org.implang.nodes.aexp.AdditionNodeGen;
import org.implang.nodes.aexp.BitwiseNodeGen;
import org.implang.nodes.aexp.ComplementNodeGen;
import org.implang.nodes.aexp.DivisionNodeGen;
import org.implang.nodes.aexp.FoldNode;
import org.implang.nodes.aexp.MultiplicationNodeGen;
import org.implang.nodes.aexp.NegationNodeGen;
import org.implang.nodes.aexp.NumeralNode;
import org.implang.nodes.aexp.PowerNodeGen;
import org.implang.nodes.aexp.RemainderNodeGen;
import org.implang.nodes.aexp.ShiftLeftNodeGen;
import org.implang.nodes.aexp.ShiftRightNodeGen;
import org.implang.nodes.aexp.SubtractionNodeGen;
import org.implang.nodes.aexp.VariantNodeGen;
import org.implang.nodes.array.ArrayLiteralNode;
import org.implang.nodes.array.ConcatenationNode;
import org.implang.nodes.array.IndexingNode;
import org.implang.nodes.array.JoinNode;
import org.implang.nodes.array.LengthNodeGen;
import org.implang.nodes.array.PlaceNode;
import org.implang.nodes.array.ReadElementNode;
import org.implang.nodes.array.ReadElementNodeGen;
import org.implang.nodes.array.SliceNode;
import org.implang.nodes.array.TableNode;
import org.implang.nodes.bexp.ConditionalNode;
import org.implang.nodes.bexp.EqualityNodeGen;
import org.implang.nodes.bexp.GreaterNodeGen;
import org.implang.nodes.bexp.GreaterOrEqualNodeGen;
import org.implang.nodes.bexp.LessNodeGen;
import org.implang.nodes.bexp.LessOrEqualNodeGen;
import org.implang.nodes.bexp.LogicNode;
import org.implang.nodes.bexp.NotNodeGen;
import org.implang.nodes.bexp.TruthNode;
import org.implang.nodes.call.CallNode;
import org.implang.nodes.contract.QuantifierNode;
import org.implang.nodes.variable.BooleanAsIntegerNodeGen;
import org.implang.nodes.variable.NoWholeArrayNodeGen;
import org.implang.nodes.variable.ReadFirstNode;
import org.implang.nodes.variable.ReadVariableNodeGen;
import org.implang.operations.Arithmetic;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Unparser;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** Builds the node for each expression. */
public final class ExpressionLowering {
    private static final int LONGEST_NAME = 60;

    /** An array literal of constants that is longer than this is one node. */
    private static final int SHORT_LITERAL = 8;

    /** Arithmetic of fewer nodes has only a few integers waiting at a time, so a memory limit does not count them. */
    private static final int FEW_NODES = 12;

    private final SlotMap slots;
    private final List<Pass> passes;
    private final Arithmetic arithmetic;
    private boolean isInsideExpression;

    public ExpressionLowering(SlotMap slots, List<Pass> passes) {
        this.slots = slots;
        this.passes = passes;
        this.arithmetic = slots.program().arithmetic();
    }

    public ExpressionNode value(Expression expression) {
        return outermost(expression, () -> lower(expression));
    }

    /** A call that need not give a value. */
    ExpressionNode invocation(Expression.Call call) {
        return outermost(call, () -> call(call, false));
    }

    private ExpressionNode call(Expression.Call call, boolean needsValue) {
        CallNode node = new CallLowering(slots, this).call(call, needsValue);
        passes.forEach(pass -> pass.call(call, node));
        return node;
    }

    /** The right side of an assignment. {@code a = a ++ [x]} and {@code a = a[1..]} are told what they replace, so that they take constant time. */
    ExpressionNode assigned(Statement.Assign assign) {
        Expression.Place target = assign.target();
        Expression value = assign.value();
        int replaced =
                (value instanceof Expression.Concatenation || value instanceof Expression.Slice) && !target.holdsCall()
                        ? value.parts().stream()
                                .map(it -> it instanceof Expression.Place ? it.placeless() : it)
                                .toList()
                                .indexOf(target.placeless())
                        : -1;
        if (replaced < 0) {
            return value(value);
        }
        return outermost(value, () -> {
            PlaceNode row = target instanceof Expression.Element ? place(target) : null;
            return optimized(
                    value,
                    value instanceof Expression.Slice slice
                            ? slice(slice, replaced == 0, row)
                            : new ConcatenationNode(all(value.parts()), new JoinNode(value.span(), replaced, row)));
        });
    }

    private ExpressionNode slice(Expression.Slice slice, boolean replaces, @Nullable PlaceNode row) {
        return new SliceNode(
                slice.span(),
                nameOf(slice.array()),
                lower(slice.array()),
                slice.from() == null ? null : lower(slice.from()),
                slice.to() == null ? null : lower(slice.to()),
                replaces,
                row);
    }

    private ExpressionNode outermost(Expression expression, Supplier<ExpressionNode> lowering) {
        if (isInsideExpression || passes.isEmpty()) {
            return lowering.get();
        }
        passes.forEach(pass -> pass.enter(expression));
        isInsideExpression = true;
        ExpressionNode node = lowering.get();
        isInsideExpression = false;
        for (Pass pass : passes) {
            node = pass.outermost(expression, node);
        }
        return node;
    }

    /** For a part of the expression that is being lowered. */
    ExpressionNode lower(Expression expression) {
        return optimized(
                expression,
                isConstant(expression) ? NumeralNode.of(expression.span(), constant(expression)) : plain(expression));
    }

    private ExpressionNode optimized(Expression expression, ExpressionNode plain) {
        ExpressionNode node = plain;
        for (int i = 0; i < passes.size(); i++) {
            node = passes.get(i).expression(expression, node);
        }
        return node;
    }

    private ExpressionNode plain(Expression expression) {
        Span span = expression.span();
        return switch (expression) {
            case Expression.Variable it -> read(it);
            case Expression.Binary it
            when mayPileUp(it) ->
                new PendingOperandNode(lower(it.left()), operator(span, it.operator(), null, null), lower(it.right()));
            case Expression.Binary it -> operator(span, it.operator(), lower(it.left()), lower(it.right()));
            case Expression.Element it ->
                ReadElementNodeGen.create(span, nameOf(it.array()), lower(it.array()), lower(it.index()));
            case Expression.Numeral it -> NumeralNode.of(span, constant(it));
            case Expression.Truth it -> new TruthNode(span, it.value());
            case Expression.Negation it
            when arithmetic.alters(Operator.SUBTRACT) ->
                operator(span, Operator.SUBTRACT, NumeralNode.of(span, 0L), lower(it.operand()));
            case Expression.Negation it -> NegationNodeGen.create(span, lower(it.operand()));
            case Expression.Complement it
            when arithmetic.range() == Options.Range.NATURAL ->
                operator(span, Operator.SUBTRACT, NumeralNode.of(span, -1L), lower(it.operand()));
            case Expression.Complement it -> ComplementNodeGen.create(span, lower(it.operand()));
            case Expression.Slice it -> slice(it, false, null);
            case Expression.Not it -> NotNodeGen.create(span, lower(it.operand()));
            case Expression.Logic it -> new LogicNode(span, it.operator(), all(it.operands()));
            case Expression.Conditional it ->
                new ConditionalNode(span, lower(it.condition()), lower(it.whenTrue()), lower(it.whenFalse()));
            case Expression.Chain it ->
                new FoldNode(
                        span,
                        all(it.operands()),
                        it.syntax().operators(),
                        it.syntax().groupsRight(),
                        arithmetic);
            case Expression.ArrayLiteral it
            when isTable(it) ->
                new TableNode(
                        span,
                        ImpArray.ofElements(
                                it.elements().stream().map(this::constant).toList()));
            case Expression.ArrayLiteral it -> new ArrayLiteralNode(span, all(it.elements()));
            case Expression.Concatenation it -> new ConcatenationNode(all(it.operands()), new JoinNode(span, -1, null));
            case Expression.Indexing it ->
                new IndexingNode(lower(it.array()), lower(it.index()), level(span, it.array()));
            case Expression.Length it ->
                LengthNodeGen.create(span, !(it.array() instanceof Expression.Place), lower(it.array()));
            case Expression.Call it -> call(it, true);
            case Expression.Reference _ -> throw new AssertionError("only a call has one");
            case Expression.Quantifier it ->
                new QuantifierNode(
                        span,
                        it.universal(),
                        slots.stepsSlot(),
                        slots.store(span, it.variable().symbol(), Type.INT),
                        lower(it.from()),
                        lower(it.to()),
                        lower(it.body()));
        };
    }

    /** With no operands, it is for a parent that evaluates them itself. */
    @SuppressWarnings("NullAway") // the DSL takes null for a child whose value is passed in
    BinaryNode operator(Span span, Operator operator, @Nullable ExpressionNode left, @Nullable ExpressionNode right) {
        if (arithmetic.alters(operator)) {
            return VariantNodeGen.create(span, operator, arithmetic, left, right);
        }
        return switch (operator) {
            case ADD -> AdditionNodeGen.create(span, left, right);
            case SUBTRACT -> SubtractionNodeGen.create(span, left, right);
            case MULTIPLY -> MultiplicationNodeGen.create(span, left, right);
            case DIVIDE -> DivisionNodeGen.create(span, left, right);
            case REMAINDER -> RemainderNodeGen.create(span, left, right);
            case POWER -> PowerNodeGen.create(span, left, right);
            case BIT_OR, BIT_XOR, BIT_AND -> BitwiseNodeGen.create(span, operator, left, right);
            case SHIFT_LEFT -> ShiftLeftNodeGen.create(span, left, right);
            case SHIFT_RIGHT -> ShiftRightNodeGen.create(span, left, right);
            case EQUAL, NOT_EQUAL -> EqualityNodeGen.create(span, operator, left, right);
            case LESS -> LessNodeGen.create(span, left, right);
            case LESS_OR_EQUAL -> LessOrEqualNodeGen.create(span, left, right);
            case GREATER -> GreaterNodeGen.create(span, left, right);
            case GREATER_OR_EQUAL -> GreaterOrEqualNodeGen.create(span, left, right);
            case IMPLIES, OR, AND, CONCATENATE ->
                throw new AssertionError(operator + " takes all its operands at once");
        };
    }

    private ExpressionNode read(Expression.Variable variable) {
        Span span = variable.span();
        List<Type> preference = variable.reading().preference();
        return switch (variable.reading()) {
            case PLAIN -> read(variable, Type.INT);
            case BOOLEAN_AS_INTEGER -> BooleanAsIntegerNodeGen.create(span, read(variable, Type.INT));
            case NO_WHOLE_ARRAY ->
                NoWholeArrayNodeGen.create(span, variable.symbol().name(), read(variable, Type.INT));
            case INTEGER_FIRST, BOOLEAN_FIRST, INTEGERS_FIRST, BOOLEANS_FIRST ->
                new ReadFirstNode(
                        span,
                        preference.stream()
                                .mapToInt(type -> slots.slot(variable.symbol(), type, false))
                                .toArray(),
                        preference.stream().map(type -> read(variable, type)).toArray(ExpressionNode[]::new));
        };
    }

    private ExpressionNode read(Expression.Variable variable, Type type) {
        return ReadVariableNodeGen.create(
                variable.span(),
                variable.symbol(),
                slots.slot(variable.symbol(), type, false),
                slots.has(Rule.UNSET_IS_ZERO));
    }

    public PlaceNode place(Expression.Place place) {
        return place(place, place.indices().stream().map(this::value).toArray(ExpressionNode[]::new));
    }

    /** For a parent that evaluates the indices itself. */
    PlaceNode placeWithoutIndices(Expression.Place place) {
        return place(place, new ExpressionNode[0]);
    }

    private PlaceNode place(Expression.Place place, ExpressionNode[] indices) {
        List<ReadElementNode> levels = new ArrayList<>();
        for (Expression.Place at = place; at instanceof Expression.Element element; at = element.array()) {
            levels.addFirst(level(element.span(), element.array()));
        }
        PlaceNode node = new PlaceNode(
                place.span(),
                read(place.variable()),
                slots.store(place.span(), place.symbol(), Type.INT_ARRAY),
                slots.store(place.span(), place.symbol(), Type.BOOL_ARRAY),
                indices,
                levels.toArray(new ReadElementNode[0]));
        passes.forEach(pass -> pass.place(place, node));
        return node;
    }

    /** The read of an element, for a parent that evaluates the array and the index itself. */
    @SuppressWarnings("NullAway") // the DSL takes null for a child whose value is passed in
    private ReadElementNode level(Span span, Expression array) {
        ReadElementNode read = ReadElementNodeGen.create(span, nameOf(array), null, null);
        read.widen();
        return read;
    }

    /** What an error calls the array of an element. */
    private String nameOf(Expression array) {
        return array instanceof Expression.Variable variable
                ? variable.symbol().text()
                : Unparser.text(array, slots.program().dialect(), LONGEST_NAME);
    }

    private ExpressionNode[] all(List<Expression> expressions) {
        ExpressionNode[] nodes = new ExpressionNode[expressions.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = lower(expressions.get(i));
        }
        return nodes;
    }

    /** Whether it is a numeral, with or without a sign. */
    private static boolean isConstant(Expression expression) {
        return (expression instanceof Expression.Negation negation ? negation.operand() : expression)
                instanceof Expression.Numeral;
    }

    public static boolean isTable(Expression expression) {
        return expression instanceof Expression.ArrayLiteral(List<Expression> elements, Span _)
                && elements.size() > SHORT_LITERAL
                && (elements.stream().allMatch(Expression.Truth.class::isInstance)
                        || elements.stream().allMatch(ExpressionLowering::isConstant));
    }

    private Object constant(Expression expression) {
        return switch (expression) {
            case Expression.Truth truth -> truth.value();
            case Expression.Negation negation -> arithmetic.negate(constant(negation.operand()));
            default -> arithmetic.fit(Integers.of(((Expression.Numeral) expression).value()));
        };
    }

    /** Whether a memory limit must count the left operand while the right one is evaluated. */
    private boolean mayPileUp(Expression.Binary pair) {
        if (!slots.mode().limitsMemory() || pair.left() instanceof Expression.Place || isConstant(pair.left())) {
            return false;
        }
        int[] nodes = {0};
        pair.right().walk(_ -> nodes[0]++);
        return nodes[0] > FEW_NODES || pair.right().holdsCall() || pair.right() instanceof Expression.Concatenation;
    }
}
