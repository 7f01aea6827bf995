package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.implang.analysis.graph.Check;
import org.implang.program.Expression;
import org.implang.program.Reading;
import org.implang.syntax.Builtin;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions on an {@link AbstractState}. Only the runs that pass a check go on, so each check narrows the state. */
final class Evaluator {
    /** A value, and if it is an integer or an array, how that or its length relates to the variables. */
    record Value(@Nullable Shape shape, Linear form) {
        static final Value UNKNOWN = new Value(null, Linear.of(Range.ALL));

        static Value of(@Nullable Shape shape) {
            return shape == null ? UNKNOWN : new Value(shape, Linear.of(shape.range()));
        }

        Range range() {
            return shape == null ? Range.ALL : shape.range();
        }

        boolean isInteger() {
            return shape != null && !shape.isArray();
        }

        @Nullable
        Shape element() {
            return shape == null ? null : shape.element();
        }
    }

    /** The states after a test, for each of its results. */
    record Split(@Nullable AbstractState whenTrue, @Nullable AbstractState whenFalse) {
        Split negated() {
            return new Split(/* whenTrue= */ whenFalse, /* whenFalse= */ whenTrue);
        }
    }

    /** A longer sum is taken by its range alone, since each term is weighed against all the others. */
    private static final int MOST_TERMS = 6;

    private final ValueDomain domain;
    private final RangeArithmetic arithmetic;
    private final Range input;
    private final Consumer<Check> checks;

    @Nullable
    AbstractState state;

    Evaluator(
            ValueDomain domain, RangeArithmetic arithmetic, Range input, Consumer<Check> checks, AbstractState state) {
        this.domain = domain;
        this.arithmetic = arithmetic;
        this.input = input;
        this.checks = checks;
        this.state = state;
    }

    Value number(Range range) {
        return number(range, Linear.of(range));
    }

    /** Each result is an element of the domain, as on paper. */
    private Value number(Range range, Linear form) {
        Range known = state == null || state.relations().variables().isEmpty() ? range : range.meet(state.range(form));
        state = known.isEmpty() ? null : state;
        Range covered = known.isEmpty() ? Range.ALL : domain.cover(known);
        return new Value(
                Shape.integer(covered),
                form.factors().isEmpty() || form.factors().size() > MOST_TERMS ? Linear.of(covered) : form);
    }

    Value value(Expression expression) {
        return switch (expression) {
            case Expression.Numeral it -> number(arithmetic.fitted(Range.of(it.value()), Operator.ADD));
            case Expression.Variable it -> variable(it);
            case Expression.Negation it ->
                apply(number(Range.ZERO), Operator.SUBTRACT, integer(it.operand()), it.span());
            case Expression.Complement it ->
                apply(number(Range.of(BigInteger.ONE.negate())), Operator.SUBTRACT, integer(it.operand()), it.span());
            case Expression.Binary it
            when !it.operator().isComparison() ->
                apply(integer(it.left()), it.operator(), integer(it.right()), it.span());
            case Expression.Chain it -> it.reduce(this::integer, this::apply);
            case Expression.Element _, Expression.Indexing _ ->
                element(
                        array(expression.parts().getFirst()),
                        integer(expression.parts().getLast()),
                        expression.span());
            case Expression.Length it -> length(array(it.array()));
            case Expression.Slice it -> slice(it);
            case Expression.ArrayLiteral it -> {
                Shape element = Shape.NONE;
                for (Expression part : it.elements()) {
                    element = Shape.merge(element, value(part).shape, domain::join);
                }
                yield Value.of(
                        Shape.array(Range.of(BigInteger.valueOf(it.elements().size())), element));
            }
            case Expression.Concatenation it ->
                it.operands().stream()
                        .map(this::array)
                        .reduce((a, b) -> new Value(
                                Shape.array(
                                        a.range().plus(b.range()), Shape.merge(a.element(), b.element(), domain::join)),
                                a.form.plus(b.form)))
                        .orElseThrow();
            case Expression.Conditional it -> {
                Split split = test(it.condition());
                state = split.whenTrue;
                Value first = value(it.whenTrue());
                AbstractState afterFirst = state;
                state = split.whenFalse;
                Value second = value(it.whenFalse());
                Shape both = afterFirst == null
                        ? second.shape
                        : state == null ? first.shape : Shape.merge(first.shape, second.shape, domain::join);
                state = AbstractState.join(afterFirst, state);
                yield Value.of(both);
            }
            case Expression.Call it -> call(it);
            case Expression.Reference it -> value(it.place());
            case Expression.Truth _,
                    Expression.Not _,
                    Expression.Logic _,
                    Expression.Binary _,
                    Expression.Quantifier _ -> {
                Split split = test(expression);
                state = AbstractState.join(split.whenTrue, split.whenFalse);
                yield Value.UNKNOWN;
            }
        };
    }

    /** Where a name has a variable for each type, the shape is that of the last one assigned, which a read may pass over. */
    private Value variable(Expression.Variable variable) {
        Shape shape = state == null ? null : state.shape(variable.symbol());
        boolean isRead = shape != null
                && switch (variable.reading()) {
                    case PLAIN, BOOLEAN_AS_INTEGER, NO_WHOLE_ARRAY -> true;
                    case INTEGER_FIRST -> !shape.isArray();
                    case INTEGERS_FIRST ->
                        shape.element() != null && !shape.element().equals(Shape.NONE);
                    case BOOLEAN_FIRST, BOOLEANS_FIRST -> false;
                };
        return shape == null || !isRead
                ? Value.UNKNOWN
                : new Value(
                        shape.within(shape.range().meet(shape.isArray() ? Range.NATURAL : arithmetic.representable())),
                        Linear.of(variable.symbol()));
    }

    Value integer(Expression expression) {
        return as(false, expression, value(expression));
    }

    Value array(Expression expression) {
        return as(true, expression, value(expression));
    }

    /** A run goes on only if the value has the type that its place needs, and that is then known of a variable too. */
    private Value as(boolean isArray, Expression expression, Value value) {
        if (value.shape != null && value.shape.isArray() == isArray) {
            return value;
        }
        Shape any = isArray ? Shape.array(Range.NATURAL, null) : Shape.integer(arithmetic.representable());
        if (state != null
                && value.shape == null
                && expression instanceof Expression.Variable it
                && (it.reading() == Reading.PLAIN || it.reading() == Reading.NO_WHOLE_ARRAY)) {
            state = state.with(it.symbol(), any, null);
            return new Value(any, Linear.of(it.symbol()));
        }
        return Value.of(any);
    }

    Value apply(Value left, Operator operator, Value right, Span span) {
        if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
            check(Check.Kind.DIVISION, span, compare(right, Operator.NOT_EQUAL, number(Range.ZERO)));
        }
        Range exact = arithmetic.exact(left.range(), operator, right.range());
        BigInteger factor = left.form.factors().isEmpty() ? left.range().single() : null;
        BigInteger other = right.form.factors().isEmpty() ? right.range().single() : null;
        Linear form =
                switch (operator) {
                    case ADD -> left.form.plus(right.form);
                    case SUBTRACT -> left.form.minus(right.form);
                    case MULTIPLY ->
                        factor != null
                                ? right.form.times(factor)
                                : other != null ? left.form.times(other) : Linear.of(exact);
                    default -> Linear.of(exact);
                };
        exact = state == null || state.relations().variables().isEmpty() ? exact : exact.meet(state.range(form));
        Range fitted = arithmetic.fitted(exact, operator);
        return fitted.equals(exact) && (!arithmetic.arithmetic().wraps() || exact.isWithin(arithmetic.representable()))
                ? number(exact, form)
                : number(fitted);
    }

    private Value length(Value array) {
        return number(array.range().meet(Range.NATURAL), array.form);
    }

    Value element(Value array, Value index, Span span) {
        check(
                Check.Kind.INDEX,
                span,
                all(List.of(
                        () -> compare(index, Operator.GREATER_OR_EQUAL, number(Range.ZERO)),
                        () -> compare(index, Operator.LESS, length(array)))));
        state = Shape.NONE.equals(array.element()) ? null : state;
        return state == null ? Value.UNKNOWN : Value.of(array.element());
    }

    private Value slice(Expression.Slice slice) {
        Value array = array(slice.array());
        Value from = slice.from() == null ? number(Range.ZERO) : integer(slice.from());
        Value to = slice.to() == null ? length(array) : integer(slice.to());
        check(
                Check.Kind.INDEX,
                slice.span(),
                all(List.of(
                        () -> compare(from, Operator.GREATER_OR_EQUAL, number(Range.ZERO)),
                        () -> compare(from, Operator.LESS_OR_EQUAL, to),
                        () -> compare(to, Operator.LESS_OR_EQUAL, length(array)))));
        return new Value(
                Shape.array(to.range().plus(from.range().negated()).meet(Range.NATURAL), array.element()),
                to.form.minus(from.form));
    }

    /** Nothing is known of what a function gives, or leaves in a place that it is passed with {@code &}. */
    private Value call(Expression.Call call) {
        Builtin builtin = call.builtin();
        List<Value> arguments = call.arguments().stream()
                .map(it -> builtin == null ? value(it) : integer(it))
                .toList();
        for (Expression argument : call.arguments()) {
            if (argument instanceof Expression.Reference(Expression.Place place, Span _) && state != null) {
                Shape whole = state.shape(place.symbol());
                state = place instanceof Expression.Variable || whole == null
                        ? state.with(place.symbol(), null, null)
                        : state.with(place.symbol(), Shape.array(whole.range(), null), Linear.of(place.symbol()));
            }
        }
        if (builtin == null
                || builtin == Builtin.EOF
                || arguments.size() != builtin.signature().parameters().size()) {
            return Value.UNKNOWN;
        } else if (builtin == Builtin.READ) {
            return number(input);
        }
        Range first = arguments.getFirst().range();
        Range last = arguments.getLast().range();
        return number(arithmetic.fitted(
                switch (builtin) {
                    case ABS ->
                        first.join(first.negated())
                                .meet(
                                        first.isWithin(Range.NATURAL)
                                                ? first
                                                : first.isNegative() ? first.negated() : Range.NATURAL);
                    case MIN ->
                        first.join(last).meet(Range.of(null, first.most())).meet(Range.of(null, last.most()));
                    case MAX ->
                        first.join(last).meet(Range.of(first.least(), null)).meet(Range.of(last.least(), null));
                    default -> Range.POSITIVE;
                },
                Operator.ADD));
    }

    void check(Check.Kind kind, Span span, Split split) {
        checks.accept(new Check(kind, span, split.whenTrue != null, split.whenFalse != null));
        state = split.whenTrue;
    }

    /** It leaves the state undefined. */
    Split test(Expression condition) {
        switch (condition) {
            case Expression.Truth it -> {
                return it.value() ? new Split(state, null) : new Split(null, state);
            }
            case Expression.Not it -> {
                return test(it.operand()).negated();
            }
            // By De Morgan's laws, `or` and `==>` are the negation of an `and` of negated operands.
            case Expression.Logic it -> {
                Split all = all(IntStream.range(0, it.operands().size())
                        .<Supplier<Split>>mapToObj(i -> () -> {
                            Split own = test(it.operands().get(i));
                            return it.operator() == Operator.OR || (it.operator() == Operator.IMPLIES && i > 0)
                                    ? own.negated()
                                    : own;
                        })
                        .toList());
                return it.operator() == Operator.AND ? all : all.negated();
            }
            case Expression.Binary it
            when it.operator().isComparison() -> {
                Value left = value(it.left());
                Value right = value(it.right());
                return it.operator().isEquality() && !left.isInteger() && !right.isInteger()
                        ? new Split(state, state)
                        : compare(as(false, it.left(), left), it.operator(), as(false, it.right(), right));
            }
            case Expression.Quantifier it -> {
                Value from = integer(it.from());
                Value to = integer(it.to());
                AbstractState before = state;
                state = state == null ? null : state.with(it.variable().symbol(), Shape.integer(Range.ALL), null);
                within(Linear.of(it.variable().symbol()), from, to);
                test(it.body());
                return new Split(before, before);
            }
            default -> {
                value(condition);
                return new Split(state, state);
            }
        }
    }

    /** Keeps the states in which a form lies from one value up to another. */
    void within(Linear form, Value from, Value to) {
        state = state == null ? null : state.where(form.minus(from.form), Range.NATURAL);
        state = state == null ? null : state.where(form.minus(to.form), Range.NEGATIVE);
    }

    /** Each is tried only where those before it hold. */
    private Split all(List<Supplier<Split>> tests) {
        AbstractState failed = null;
        for (Supplier<Split> test : tests) {
            Split split = test.get();
            failed = AbstractState.join(failed, split.whenFalse);
            state = split.whenTrue;
        }
        return new Split(state, failed);
    }

    Split compare(Value left, Operator comparison, Value right) {
        return new Split(where(left, comparison, right), where(left, comparison.opposite(), right));
    }

    private @Nullable AbstractState where(Value left, Operator comparison, Value right) {
        Range wanted =
                switch (comparison) {
                    case EQUAL -> Range.ZERO;
                    case NOT_EQUAL -> Range.NOT_ZERO;
                    case LESS -> Range.NEGATIVE;
                    case GREATER -> Range.POSITIVE;
                    case GREATER_OR_EQUAL -> Range.NATURAL;
                    default -> Range.NATURAL.negated();
                };
        return state == null
                        || left.range()
                                .plus(right.range().negated())
                                .meet(wanted)
                                .isEmpty()
                ? null
                : state.where(left.form.minus(right.form), wanted);
    }
}
