package org.implang.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.implang.analysis.CountedLoop;
import org.implang.analysis.Interval;
import org.implang.analysis.Ranges;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.PendingOperandNode;
import org.implang.nodes.aexp.AdditionNodeGen;
import org.implang.nodes.aexp.DivisionNodeGen;
import org.implang.nodes.aexp.FoldNode;
import org.implang.nodes.aexp.MultiplicationNodeGen;
import org.implang.nodes.aexp.NegationNodeGen;
import org.implang.nodes.aexp.NumeralNode;
import org.implang.nodes.aexp.PowerNodeGen;
import org.implang.nodes.aexp.RemainderNode;
import org.implang.nodes.aexp.RemainderNodeGen;
import org.implang.nodes.aexp.SubtractionNodeGen;
import org.implang.nodes.aexp.VariantNodeGen;
import org.implang.nodes.array.ArrayLiteralNode;
import org.implang.nodes.array.ConcatenationNode;
import org.implang.nodes.array.IndexingNode;
import org.implang.nodes.array.LengthNodeGen;
import org.implang.nodes.array.PlaceNode;
import org.implang.nodes.array.ReadElementNode;
import org.implang.nodes.array.ReadElementNodeGen;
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
import org.implang.nodes.call.ReferenceNode;
import org.implang.nodes.contract.QuantifierNode;
import org.implang.nodes.tuning.FoldedNode;
import org.implang.nodes.tuning.InterpretedNode;
import org.implang.nodes.tuning.ModularNode;
import org.implang.nodes.tuning.UncheckedArithmetic;
import org.implang.nodes.tuning.profile.IntMath;
import org.implang.nodes.variable.BooleanAsIntegerNodeGen;
import org.implang.nodes.variable.NoWholeArrayNodeGen;
import org.implang.nodes.variable.ReadFirstNode;
import org.implang.nodes.variable.ReadVariableNodeGen;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Names;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.implang.values.Calls;
import org.implang.values.ImpArray;
import org.implang.values.Integers;
import org.jspecify.annotations.Nullable;

/**
 * Lowers expressions. Two things are handed down the tree: the type that is {@linkplain Wanted wanted}, and whether the
 * arithmetic is {@code wide}, that is, starts on 64 bits because its result goes to a place that has them.
 */
final class ExpressionLowering {
    private static final int LONGEST_NAME = 60;

    /** Arithmetic of fewer nodes has only a few integers waiting at a time, so a memory limit does not count them. */
    private static final int FEW_NODES = 12;

    private final Dialect dialect;
    private final SlotMap slots;

    /** Whether the expression being lowered is too large to compile. */
    private boolean oversized;

    /** Whether it is inside one that holds nothing but numerals. */
    private boolean folding;

    /** The loop being lowered, if its turns are counted. */
    private @Nullable CountedLoop counted;

    private Ranges ranges;

    ExpressionLowering(SlotMap slots) {
        this.dialect = slots.layout().analysis().dialect();
        this.slots = slots;
        this.ranges = slots.ranges();
    }

    void within(@Nullable CountedLoop loop) {
        counted = loop;
    }

    /** A whole expression of a command. */
    ExpressionNode value(Expr expr, @Nullable Type wanted, boolean wide) {
        return whole(expr, () -> lower(expr, wanted, wide));
    }

    /** An expression that is evaluated at another point than the text has it, where what is proved of it may not hold. */
    ExpressionNode moved(Expr expr, @Nullable Type wanted) {
        ranges = Ranges.NONE;
        ExpressionNode node = value(expr, wanted, true);
        ranges = slots.ranges();
        return node;
    }

    /** The right side of an assignment to a variable. */
    ExpressionNode assigned(String name, Expr expr, @Nullable Type wanted) {
        if (expr instanceof Expr.Operation operation && operation.level() == Level.CONCATENATION) {
            int replaced = operation.operands().stream()
                    .map(part -> part instanceof Expr.Variable variable ? variable.name() : "")
                    .toList()
                    .indexOf(name);
            return whole(expr, () -> concatenation(operation, wanted, replaced, null));
        }
        return value(expr, wanted, slots.isWide(name));
    }

    /** The right side of an assignment to an element. */
    ExpressionNode assigned(Expr.Element target, Expr expr) {
        if (expr instanceof Expr.Operation operation
                && operation.level() == Level.CONCATENATION
                && !target.holdsCall()) {
            Printer printer = new Printer(dialect);
            int replaced = operation.operands().stream()
                    .map(part -> part instanceof Expr.Element ? printer.expression(part, Printer.WHOLE) : "")
                    .toList()
                    .indexOf(printer.expression(target, Printer.WHOLE));
            return whole(expr, () -> concatenation(operation, null, replaced, replaced < 0 ? null : place(target)));
        }
        // An int goes into cells of 32 bits with no check.
        return whole(expr, () -> operand(expr, null, true).node(slots.language(), false));
    }

    private ExpressionNode whole(Expr expr, Supplier<ExpressionNode> lowering) {
        boolean outer = oversized;
        oversized = outer || Weights.of(expr) > Weights.BUDGET;
        ExpressionNode node = oversized && !outer ? new InterpretedNode(lowering.get()) : lowering.get();
        oversized = outer;
        return node;
    }

    ExpressionNode call(Expr.Call call, boolean needsValue) {
        List<Expr> arguments = call.arguments();
        @Nullable ExpressionNode[] values = new ExpressionNode[arguments.size()];
        @Nullable ReferenceNode[] references = new ReferenceNode[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            if (arguments.get(i) instanceof Expr.Reference reference) {
                references[i] = new ReferenceNode(
                        reference.span(),
                        place(reference.place()),
                        arguments.stream().noneMatch(other -> mayContain(reference.place(), other)));
            } else {
                values[i] = value(arguments.get(i), null, true);
            }
        }
        return new CallNode(
                slots.language(),
                call.span(),
                slots.language().functionName(call.name()),
                defined -> Calls.undeclared(call, defined),
                slots.layout().analysis().functions().containsKey(call.name()),
                needsValue,
                slots.stepsSlot(),
                values,
                references);
    }

    /** Whether an argument passes a place that may be a part of this one, or the other way round. */
    private static boolean mayContain(Expr.Place place, Expr argument) {
        return argument instanceof Expr.Reference(Expr.Place other, Span _)
                && other.variable().name().equals(place.variable().name())
                && other.indices().size() != place.indices().size();
    }

    PlaceNode place(Expr.Place place) {
        return place(
                place,
                place.indices().stream()
                        .map(index -> value(index, Type.INT, false))
                        .toArray(ExpressionNode[]::new));
    }

    /** For a parent that evaluates the indices itself. */
    PlaceNode placeWithoutIndices(Expr.Place place) {
        return place(place, new ExpressionNode[0]);
    }

    /** The read of an element, for a parent that evaluates the array and the index itself. */
    @SuppressWarnings("NullAway") // the DSL takes null for a child whose value is passed in
    private ReadElementNode level(Span span, Expr array) {
        return ReadElementNodeGen.create(span, nameOf(array), true, null, null);
    }

    private PlaceNode place(Expr.Place place, ExpressionNode[] indices) {
        List<ReadElementNode> levels = new ArrayList<>();
        for (Expr.Place at = place; at instanceof Expr.Element element; at = element.array()) {
            levels.addFirst(level(element.span(), element.array()));
        }
        String name = place.variable().name();
        return new PlaceNode(
                place.span(),
                plainRead(place.variable(), Type.EMPTY_ARRAY),
                slots.store(place.span(), name, Type.INT_ARRAY),
                slots.store(place.span(), name, Type.BOOL_ARRAY),
                indices,
                levels.toArray(new ReadElementNode[0]),
                ranges.isSoleHolder(slots.scope().symbol(name)) ? slots.language() : null);
    }

    /** What an error calls the array of an element. */
    private String nameOf(Expr array) {
        return array instanceof Expr.Variable variable
                ? Names.written(variable.name())
                : new Printer(dialect).expression(array, LONGEST_NAME);
    }

    private ExpressionNode lower(Expr expr, @Nullable Type wanted, boolean wide) {
        return operand(expr, wanted, wide).node(slots.language(), wide);
    }

    private Operand operand(Expr expr, @Nullable Type wanted, boolean wide) {
        if (Weights.isConstant(expr)) {
            Object value = constant(expr);
            ExpressionNode numeral = NumeralNode.of(expr.span(), value, wide);
            return value instanceof Long small && isProving()
                    ? Operand.constant(numeral, small)
                    : Operand.unknown(numeral);
        } else if (expr instanceof Expr.Operation operation
                && !operation.level().isLooserThan(Level.SUM)) {
            return !folding && isClosed(operation)
                    ? folded(operation, wanted, wide)
                    : arithmetic(operation, wanted, wide);
        }
        ExpressionNode plain = plain(expr, wanted, wide);
        Interval range = isProving() ? ranges.of(expr) : Interval.ALL;
        // During a call, a host or a debugger may change what the rest of a term relies on.
        if (!range.isBounded() || expr.holdsCall()) {
            return Operand.unknown(plain);
        }
        if (!(expr instanceof Expr.Variable variable)) {
            return Operand.checked(plain, range);
        }
        int slot = slots.slot(slots.variable(variable.name(), Type.INT), false);
        return range.isSingle()
                ? Operand.constant(plain, range.least())
                : new Operand(plain, range, new UncheckedArithmetic.Slot(slot, !slots.isWide(variable.name())));
    }

    private boolean isProving() {
        return !oversized && !ranges.isEmpty();
    }

    /** All but constants and arithmetic. */
    private ExpressionNode plain(Expr expr, @Nullable Type wanted, boolean wide) {
        Span span = expr.span();
        return switch (expr) {
            case Expr.Numeral _ -> throw new AssertionError("a numeral is a constant");
            case Expr.Truth truth -> new TruthNode(span, truth.value());
            case Expr.Variable variable -> read(variable, wanted, wide);
            case Expr.Element element ->
                ReadElementNodeGen.create(
                        span,
                        nameOf(element.array()),
                        wide,
                        element.array() instanceof Expr.Variable array
                                ? plainRead(array, Wanted.ofArray(wanted))
                                : lower(element.array(), null, wide),
                        lower(element.index(), Type.INT, false));
            case Expr.Indexing it ->
                new IndexingNode(
                        lower(it.array(), null, true), lower(it.index(), Type.INT, false), level(span, it.array()));
            case Expr.ArrayLiteral literal when Weights.isTable(literal) -> table(literal);
            case Expr.ArrayLiteral literal ->
                new ArrayLiteralNode(span, all(literal.elements(), Wanted.ofElements(literal, wanted), true));
            case Expr.Conditional choice ->
                new ConditionalNode(
                        span,
                        lower(choice.condition(), Type.BOOL, false),
                        lower(choice.whenTrue(), wanted, true),
                        lower(choice.whenFalse(), wanted, true));
            case Expr.Call call -> call(call, true);
            case Expr.Quantifier it ->
                new QuantifierNode(
                        span,
                        it.universal(),
                        slots.stepsSlot(),
                        slots.store(span, it.name().name(), Type.INT),
                        lower(it.from(), Type.INT, true),
                        lower(it.to(), Type.INT, true),
                        lower(it.body(), Type.BOOL, false));
            case Expr.Reference _ -> throw new AssertionError("only a call has one");
            case Expr.Length length ->
                LengthNodeGen.create(
                        span, !(length.array() instanceof Expr.Place), lower(length.array(), Type.EMPTY_ARRAY, wide));
            case Expr.Negation negation
            when slots.arithmetic().alters(Operator.SUBTRACT) ->
                pair(
                        span,
                        Operator.SUBTRACT,
                        false,
                        NumeralNode.of(span, 0L, true),
                        lower(negation.operand(), Type.INT, true));
            case Expr.Negation negation -> NegationNodeGen.create(span, lower(negation.operand(), Type.INT, wide));
            case Expr.Not not -> NotNodeGen.create(span, lower(not.operand(), Type.BOOL, false));
            case Expr.Operation operation -> operation(operation, wanted);
        };
    }

    private static boolean isClosed(Expr expr) {
        return expr instanceof Expr.Numeral
                || ((expr instanceof Expr.Operation || expr instanceof Expr.Negation)
                        && expr.parts().stream().allMatch(ExpressionLowering::isClosed));
    }

    private Operand folded(Expr.Operation operation, @Nullable Type wanted, boolean wide) {
        folding = true;
        Operand closed = arithmetic(operation, wanted, wide);
        folding = false;
        ExpressionNode node = new FoldedNode(slots.language(), closed.plain());
        return closed.term() instanceof UncheckedArithmetic.Constant(long value)
                ? Operand.constant(node, value)
                : Operand.checked(node, closed.range());
    }

    private ExpressionNode[] all(List<Expr> exprs, @Nullable Type wanted, boolean wide) {
        ExpressionNode[] nodes = new ExpressionNode[exprs.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = lower(exprs.get(i), wanted, wide);
        }
        return nodes;
    }

    private Object constant(Expr expr) {
        return expr instanceof Expr.Negation negation
                ? slots.arithmetic().negate(constant(negation.operand()))
                : slots.arithmetic().fit(Integers.of(((Expr.Numeral) expr).value()));
    }

    private ExpressionNode table(Expr.ArrayLiteral literal) {
        List<Object> elements = literal.elements().stream()
                .map(it -> it instanceof Expr.Truth truth ? truth.value() : constant(it))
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
        int[] places = new int[types.size()];
        ExpressionNode[] reads = new ExpressionNode[types.size()];
        for (int i = 0; i < places.length; i++) {
            places[i] = slots.slot(slots.variable(variable.name(), types.get(i)), false);
            reads[i] = ReadVariableNodeGen.create(
                    variable.span(), variable.name(), places[i], wide, dialect.has(Rule.UNSET_IS_ZERO));
        }
        return reads.length == 1 ? reads[0] : new ReadFirstNode(variable.span(), places, reads);
    }

    private ExpressionNode concatenation(
            Expr.Operation operation, @Nullable Type wanted, int replaced, @Nullable PlaceNode row) {
        return new ConcatenationNode(
                operation.span(),
                all(operation.operands(), Wanted.ofOperands(operation, wanted, dialect), true),
                replaced,
                row);
    }

    private ExpressionNode operation(Expr.Operation operation, @Nullable Type wanted) {
        if (operation.level() == Level.CONCATENATION) {
            return concatenation(operation, wanted, -1, null);
        }
        Operator operator = operation.operators().getFirst();
        ExpressionNode[] operands =
                all(operation.operands(), Wanted.ofOperands(operation, wanted, dialect), isWide(operation));
        if (operator.isLogical()) {
            return new LogicNode(operation.span(), operator, operands);
        }
        return mayPileUp(operation, 0)
                ? new PendingOperandNode(operands[0], pair(operation.span(), operator, false, null, null), operands[1])
                : pair(operation.span(), operator, false, operands[0], operands[1]);
    }

    /** Whether a memory limit must count the left side of operator {@code i} while the right side is evaluated. */
    private boolean mayPileUp(Expr.Operation operation, int i) {
        if (!slots.mode().limitsMemory()) {
            return false;
        }
        Expr left = operation.operands().get(i);
        Expr right = operation.operands().get(i + 1);
        boolean leftIsOperand = i == 0 || operation.groupsRight();
        boolean rightIsChain =
                operation.groupsRight() && i + 2 < operation.operands().size();
        return !(leftIsOperand && (left instanceof Expr.Place || Weights.isConstant(left)))
                && (rightIsChain
                        || right.holdsCall()
                        || Weights.of(right) > FEW_NODES
                        || (right instanceof Expr.Operation inner && inner.level() == Level.CONCATENATION));
    }

    private Operand arithmetic(Expr.Operation operation, @Nullable Type wanted, boolean wide) {
        List<Operator> operators = operation.operators();
        Type ofOperands = Wanted.ofOperands(operation, wanted, dialect);
        if (oversized && operators.size() > 1) {
            return Operand.unknown(new FoldNode(
                    operation.span(),
                    all(operation.operands(), ofOperands, wide),
                    operators,
                    operation.groupsRight(),
                    slots.arithmetic()));
        }
        Operand[] operands = new Operand[operators.size() + 1];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = operand(operation.operands().get(i), ofOperands, wide);
        }
        boolean linear = counted != null && counted.isLinear(operation);
        int last = operators.size();
        Operand result = operands[operation.groupsRight() ? last : 0];
        for (int done = 0; done < last; done++) {
            int i = operation.groupsRight() ? last - 1 - done : done;
            Operand left = operation.groupsRight() ? operands[i] : result;
            Operand right = operation.groupsRight() ? result : operands[i + 1];
            result = combine(operation, i, left, right, linear, wide);
        }
        return result;
    }

    private Operand combine(
            Expr.Operation operation, int i, Operand left, Operand right, boolean linear, boolean wide) {
        Operator operator = operation.operators().get(i);
        Span span = operation.spanOf(i);
        boolean usual = isProving() && !slots.arithmetic().alters(operator);
        Interval range = usual ? left.range().apply(operator, right.range()) : Interval.ALL;
        UncheckedArithmetic term = usual ? left.with(operator, right) : null;
        if (term != null) {
            return new Operand(pair(span, operator, linear, left.plain(), right.plain()), range, term);
        }
        if (!left.range().isBounded() && mayPileUp(operation, i)) {
            return Operand.unknown(new PendingOperandNode(
                    left.node(slots.language(), wide),
                    pair(span, operator, false, null, null),
                    right.node(slots.language(), wide)));
        }
        BinaryNode pair =
                pair(span, operator, linear, left.node(slots.language(), wide), right.node(slots.language(), wide));
        ExpressionNode node =
                pair instanceof RemainderNode && !folding ? ModularNode.around(slots.language(), pair) : pair;
        return range.isBounded() && !operation.holdsCall() ? Operand.checked(node, range) : Operand.unknown(node);
    }

    /** A comparison that has a wide variable on either side is wide. */
    private boolean isWide(Expr.Operation comparison) {
        return comparison.operands().stream()
                .anyMatch(it -> it instanceof Expr.Variable variable && slots.isWide(variable.name()));
    }

    /** With no operands, it is for a parent that evaluates them itself. */
    @SuppressWarnings("NullAway") // the DSL takes null for a child whose value is passed in
    BinaryNode pair(
            Span span,
            Operator operator,
            boolean linear,
            @Nullable ExpressionNode left,
            @Nullable ExpressionNode right) {
        if (slots.arithmetic().alters(operator)) {
            return VariantNodeGen.create(span, operator, slots.arithmetic(), left, right);
        }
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
            case IMPLIES, OR, AND, CONCATENATE ->
                throw new AssertionError(operator + " takes all its operands at once");
        };
    }
}
