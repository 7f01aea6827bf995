package org.implang.verify.conditions;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.implang.program.Expression;
import org.implang.program.Reading;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;

/** The value of an expression as terms, and what must hold for it to have one. */
final class Evaluation {
    /** Up to this many turns, a quantifier with constant ends is spelt out. */
    private static final BigInteger SHORT_RANGE = BigInteger.valueOf(8);

    private final Walk walk;

    Evaluation(Walk walk) {
        this.walk = walk;
    }

    Term test(Expression expr) {
        return expect(value(expr), Type.BOOL, expr.span());
    }

    Term integer(Expression expr) {
        return expect(value(expr), Type.INT, expr.span());
    }

    List<Term> integers(List<Expression> exprs) {
        return exprs.stream().map(this::integer).toList();
    }

    Term expect(Symbolic value, Type type, Span span) {
        if (value.type() != type) {
            walk.mismatch(
                    span, "this is " + value.type().description() + ", where " + type.description() + " is needed");
            return Symbolic.blank(type, walk.terms).term();
        }
        return value.term();
    }

    Symbolic value(Expression expr) {
        return switch (expr) {
            case Expression.Numeral it -> Symbolic.of(walk.numbers.fit(walk.terms.number(it.value())));
            case Expression.Truth it -> Symbolic.of(walk.terms.truth(it.value()));
            case Expression.Variable it -> variable(it);
            case Expression.Element it ->
                walk.places.element(
                        it.array() instanceof Expression.Variable name ? walk.places.lookUp(name) : value(it.array()),
                        integer(it.index()),
                        it.span());
            case Expression.Indexing it -> walk.places.element(value(it.array()), integer(it.index()), it.span());
            case Expression.ArrayLiteral it -> array(it);
            case Expression.Conditional it ->
                choose(test(it.condition()), () -> value(it.whenTrue()), () -> value(it.whenFalse()), it.span());
            case Expression.Quantifier it -> Symbolic.of(quantified(it));
            case Expression.Call it -> walk.invocations.call(it, true);
            case Expression.Reference _ -> throw new AssertionError("only a call has one");
            case Expression.Length it -> {
                Symbolic array = value(it.array());
                yield array.type().isArray()
                        ? Symbolic.of(array.term())
                        : walk.mismatch(it.span(), array.type().description() + " has no length");
            }
            case Expression.Negation it ->
                Symbolic.of(walk.numbers.apply(Operator.SUBTRACT, walk.terms.number(0), integer(it.operand())));
            case Expression.Complement it ->
                Symbolic.of(walk.numbers.apply(Operator.SUBTRACT, walk.terms.number(-1), integer(it.operand())));
            case Expression.Slice it -> slice(it);
            case Expression.Not it -> Symbolic.of(test(it.operand()).not());
            case Expression.Logic it -> Symbolic.of(logic(it));
            case Expression.Binary it -> apply(value(it.left()), it.operator(), value(it.right()), it.span());
            case Expression.Chain it -> it.reduce(this::value, this::apply);
            case Expression.Concatenation it ->
                it.operands().stream()
                        .map(this::value)
                        .reduce((a, b) -> apply(a, Operator.CONCATENATE, b, it.span()))
                        .orElseThrow();
        };
    }

    private Symbolic variable(Expression.Variable variable) {
        Symbolic value = walk.places.lookUp(variable);
        if (value.type() == Type.BOOL && variable.reading() == Reading.BOOLEAN_AS_INTEGER) {
            return Symbolic.of(value.term().choose(walk.terms.number(1), walk.terms.number(0)));
        }
        return value.type().isArray() && variable.reading() == Reading.NO_WHOLE_ARRAY
                ? walk.mismatch(variable.span(), "this dialect uses an array only an element at a time")
                : value;
    }

    private Symbolic slice(Expression.Slice slice) {
        Symbolic array = value(slice.array());
        Term from = slice.from() == null ? walk.terms.number(0) : integer(slice.from());
        Term to = slice.to() == null ? null : integer(slice.to());
        if (!array.type().isArray()) {
            return walk.mismatch(slice.span(), array.type().description() + " has no elements");
        }
        Term end = to == null ? array.term() : to;
        walk.require(
                Obligation.Kind.INDEX,
                slice.span(),
                "that the slice is inside the array",
                from.atLeast(0).and(from.atMost(end)).and(end.atMost(array.term())));
        return array.slice(from, end);
    }

    private Symbolic array(Expression.ArrayLiteral literal) {
        Symbolic array = Symbolic.blank(Type.EMPTY_ARRAY, walk.terms);
        for (int i = 0; i < literal.elements().size(); i++) {
            Symbolic element = value(literal.elements().get(i));
            if (!array.type().element().fits(element.type())) {
                return walk.mismatch(literal.span(), "the elements have different types");
            }
            array = array.with(walk.terms.number(i), element);
        }
        return array.withLength(walk.terms.number(literal.elements().size()));
    }

    /** Each side is evaluated only in the runs that take it. */
    private Symbolic choose(Term condition, Supplier<Symbolic> whenTrue, Supplier<Symbolic> whenFalse, Span span) {
        if (condition.isConstant() || walk.now.isUnreachable()) {
            return (condition.is(Op.TRUE) ? whenTrue : whenFalse).get();
        }
        Point before = walk.now;
        walk.now = before.tested(condition);
        Symbolic first = whenTrue.get();
        Point afterFirst = walk.now;
        walk.now = before.tested(condition.not());
        Symbolic second = whenFalse.get();
        Symbolic value = afterFirst.isUnreachable()
                ? second
                : walk.now.isUnreachable() ? first : Symbolic.choose(condition, first, second);
        walk.now = afterFirst.or(walk.now);
        return value.type() == Type.UNKNOWN
                ? walk.unsupported(span, "an expression whose type depends on the run")
                : value;
    }

    private Term logic(Expression.Logic chain) {
        Operator operator = chain.operator();
        Term result = test(chain.operands().getFirst());
        for (Expression operand : chain.operands().subList(1, chain.operands().size())) {
            Term left = result;
            Term[] right = {walk.terms.truth(false)};
            choose(
                    operator == Operator.OR ? left.not() : left,
                    () -> {
                        right[0] = test(operand);
                        return Symbolic.of(right[0]);
                    },
                    () -> Symbolic.of(left),
                    chain.span());
            result = operator == Operator.OR
                    ? left.or(right[0])
                    : operator == Operator.AND ? left.and(right[0]) : left.implies(right[0]);
        }
        return result;
    }

    Symbolic apply(Symbolic left, Operator operator, Symbolic right, Span span) {
        boolean fits = left.type().fits(right.type())
                && (operator.isEquality()
                        || (operator == Operator.CONCATENATE ? left.type().isArray() : left.type() == Type.INT));
        if (!fits) {
            return walk.mismatch(
                    span,
                    "`" + operator.symbol() + "` does not take " + left.type().description() + " and "
                            + right.type().description());
        } else if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
            walk.require(
                    Obligation.Kind.DIVISION,
                    span,
                    "that the divisor is not zero",
                    right.term().equalTo(0).not());
        } else if (operator.isShift()) {
            walk.require(
                    Obligation.Kind.EXPONENT,
                    span,
                    "that the shift is not negative",
                    right.term().atLeast(0));
        } else if (operator == Operator.POWER) {
            walk.require(
                    Obligation.Kind.EXPONENT,
                    span,
                    "that the exponent is not negative",
                    right.term().atLeast(0));
        }
        return switch (operator) {
            case EQUAL -> Symbolic.of(left.equalTo(right));
            case NOT_EQUAL -> Symbolic.of(left.equalTo(right).not());
            case CONCATENATE -> left.followedBy(right);
            default -> Symbolic.of(walk.numbers.apply(operator, left.term(), right.term()));
        };
    }

    /** The body must have a value in the whole range, though a run stops at the first turn that decides. */
    private Term quantified(Expression.Quantifier quantifier) {
        Term from = integer(quantifier.from());
        Term to = integer(quantifier.to());
        if (!walk.problem.calls().isPure(quantifier.body())) {
            walk.unsupported(quantifier.span(), "a quantifier that reads or changes something");
            return walk.terms.truth(true);
        }
        Point before = walk.now;
        Term name = walk.terms.fresh(quantifier.variable().symbol().name(), Sort.INT);
        Term inRange = name.within(from, to);
        walk.now = before.tested(inRange);
        PathCondition entered = walk.now.path();
        walk.places.set(quantifier.variable().symbol(), Symbolic.of(name), false);
        Term body = walk.under(
                new Walk.Stance(walk.stance.checks(), walk.stance.blame(), true, walk.stance.unfolded()),
                () -> test(quantifier.body()));
        // A call that might not return says nothing of the turns that a run never gets to.
        Term learnt = walk.problem.calls().isFormula(quantifier.body()) && !walk.now.isUnreachable()
                ? walk.now.path().since(entered, false)
                : walk.terms.truth(true);
        walk.now = before;
        walk.assume(forAll(name, from, to, learnt));
        return quantifier.universal()
                ? forAll(name, from, to, body)
                : forAll(name, from, to, body.not()).not();
    }

    private Term forAll(Term name, Term from, Term to, Term body) {
        Term turns = to.minus(from);
        if (turns.isConstant() && turns.number().compareTo(SHORT_RANGE) <= 0) {
            return walk.terms.all(IntStream.range(
                            0, turns.number().max(BigInteger.ZERO).intValue())
                    .mapToObj(i -> body.replacing(new HashMap<>(Map.of(name, from.plus(walk.terms.number(i))))))
                    .toList());
        }
        return walk.terms.forAll(name, name.within(from, to).implies(body));
    }
}
