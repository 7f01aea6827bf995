package org.implang.verify.conditions;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** The value of an expression as terms, and what must hold for it to have one. */
final class Evaluation {
    /** Up to this many turns, a quantifier with constant ends is spelt out. */
    private static final BigInteger SHORT_RANGE = BigInteger.valueOf(8);

    private final Walk walk;

    Evaluation(Walk walk) {
        this.walk = walk;
    }

    Term test(Expr expr) {
        return expect(value(expr, Type.BOOL), Type.BOOL, expr.span());
    }

    Term integer(Expr expr) {
        return expect(value(expr, Type.INT), Type.INT, expr.span());
    }

    List<Term> integers(List<Expr> exprs) {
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

    /** @param wanted see {@link Wanted} */
    Symbolic value(Expr expr, @Nullable Type wanted) {
        return switch (expr) {
            case Expr.Numeral it -> Symbolic.of(walk.numbers.fit(walk.terms.number(it.value())));
            case Expr.Truth it -> Symbolic.of(walk.terms.truth(it.value()));
            case Expr.Variable it -> variable(it, wanted);
            case Expr.Element it ->
                walk.places.element(
                        it.array() instanceof Expr.Variable name ? walk.places.lookUp(name) : value(it.array(), null),
                        integer(it.index()),
                        it.span());
            case Expr.Indexing it -> walk.places.element(value(it.array(), null), integer(it.index()), it.span());
            case Expr.ArrayLiteral it -> array(it, Wanted.ofElements(it, wanted));
            case Expr.Conditional it ->
                choose(
                        test(it.condition()),
                        () -> value(it.whenTrue(), wanted),
                        () -> value(it.whenFalse(), wanted),
                        it.span());
            case Expr.Quantifier it -> Symbolic.of(quantified(it));
            case Expr.Call it -> walk.invocations.call(it, true);
            case Expr.Reference _ -> throw new AssertionError("only a call has one");
            case Expr.Length it -> {
                Symbolic array = value(it.array(), Type.EMPTY_ARRAY);
                yield array.type().isArray()
                        ? Symbolic.of(array.term())
                        : walk.mismatch(it.span(), array.type().description() + " has no length");
            }
            case Expr.Negation it ->
                Symbolic.of(walk.numbers.apply(Operator.SUBTRACT, walk.terms.number(0), integer(it.operand())));
            case Expr.Not it -> Symbolic.of(test(it.operand()).not());
            case Expr.Operation it ->
                it.operators().getFirst().isLogical()
                        ? Symbolic.of(logic(it))
                        : operation(it, Wanted.ofOperands(it, wanted, walk.dialect));
        };
    }

    private Symbolic variable(Expr.Variable variable, @Nullable Type wanted) {
        Symbolic value = walk.places.lookUp(variable);
        if (value.type() == Type.BOOL
                && wanted != Type.BOOL
                && walk.dialect.has(Dialect.Rule.BOOLEANS_READ_AS_INTEGERS)) {
            return Symbolic.of(value.term().choose(walk.terms.number(1), walk.terms.number(0)));
        }
        return value.type().isArray()
                        && walk.dialect.has(Dialect.Rule.NO_WHOLE_ARRAYS)
                        && !variable.span().isEmpty()
                ? walk.mismatch(variable.span(), "this dialect uses an array only an element at a time")
                : value;
    }

    private Symbolic array(Expr.ArrayLiteral literal, @Nullable Type wanted) {
        Symbolic array = Symbolic.blank(Type.EMPTY_ARRAY, walk.terms);
        for (int i = 0; i < literal.elements().size(); i++) {
            Symbolic element = value(literal.elements().get(i), wanted);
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

    private Term logic(Expr.Operation chain) {
        Operator operator = chain.operators().getFirst();
        Term result = test(chain.operands().getFirst());
        for (Expr operand : chain.operands().subList(1, chain.operands().size())) {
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

    private Symbolic operation(Expr.Operation chain, @Nullable Type wanted) {
        List<Expr> operands = chain.operands();
        if (chain.groupsRight()) {
            List<Symbolic> values =
                    operands.stream().map(it -> value(it, wanted)).toList();
            Symbolic result = values.getLast();
            for (int i = values.size() - 2; i >= 0; i--) {
                result = apply(chain.operators().get(i), values.get(i), result, chain.spanOf(i));
            }
            return result;
        }
        Symbolic result = value(operands.getFirst(), wanted);
        for (int i = 1; i < operands.size(); i++) {
            result = apply(chain.operators().get(i - 1), result, value(operands.get(i), wanted), chain.spanOf(i - 1));
        }
        return result;
    }

    Symbolic apply(Operator operator, Symbolic left, Symbolic right, Span span) {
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
    private Term quantified(Expr.Quantifier quantifier) {
        Term from = integer(quantifier.from());
        Term to = integer(quantifier.to());
        if (!walk.problem.calls().isPure(quantifier.body())) {
            walk.unsupported(quantifier.span(), "a quantifier that reads or changes something");
            return walk.terms.truth(true);
        }
        Point before = walk.now;
        Term name = walk.terms.fresh(Names.written(quantifier.name().name()), Sort.INT);
        Term inRange = name.within(from, to);
        walk.now = before.tested(inRange);
        PathCondition entered = walk.now.path();
        walk.places.set(quantifier.name().name(), Symbolic.of(name), false);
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
