package org.implang.verify.translation;

import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.implang.operations.Arithmetic;
import org.implang.syntax.Builtin;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Type;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;

/**
 * IMP's arithmetic as terms, under the program's options. What the solver has no operator for is a function with a law.
 *
 * @param onlyNaturals whether no variable can hold a negative number
 */
record Numbers(Terms terms, Arithmetic arithmetic, boolean onlyNaturals) {
    private static final int MOST_FACTORS = 16;
    private static final int MOST_BITS = 1 << 14;

    /** What {@code / % ^} and shifts ask of their right side is not checked here. */
    Term apply(Operator operator, Term left, Term right) {
        return switch (operator) {
            case LESS -> left.below(right);
            case LESS_OR_EQUAL -> left.atMost(right);
            case GREATER -> right.below(left);
            case GREATER_OR_EQUAL -> right.atMost(left);
            case ADD -> fit(left.plus(right));
            case SUBTRACT ->
                arithmetic.range() == Options.Range.NATURAL
                        ? max(left.minus(right), terms.number(0))
                        : fit(left.minus(right));
            case MULTIPLY -> fit(left.times(right));
            case DIVIDE ->
                fit(roundsUp(left, right).choose(quotient(left, right).plus(terms.number(1)), quotient(left, right)));
            case REMAINDER ->
                roundsUp(left, right).choose(remainder(left, right).minus(right), remainder(left, right));
            case POWER -> fit(power(left, right));
            case SHIFT_LEFT -> fit(left.times(power(terms.number(2), right)));
            case SHIFT_RIGHT -> quotient(left, power(terms.number(2), right));
            case BIT_AND -> fit(commonBits(left, right));
            case BIT_OR -> fit(left.plus(right).minus(commonBits(left, right)));
            case BIT_XOR -> fit(left.plus(right).minus(terms.number(2).times(commonBits(left, right))));
            case IMPLIES, OR, AND, EQUAL, NOT_EQUAL, CONCATENATE -> throw new AssertionError(operator);
        };
    }

    Term apply(Builtin function, Term first, Term last) {
        return switch (function) {
            case ABS -> fit(first.atLeast(0).choose(first, first.negated()));
            case MIN -> first.atMost(last).choose(first, last);
            case MAX -> max(first, last);
            case FACTORIAL -> fit(factorial(first));
            case EOF, READ -> throw new AssertionError(function);
        };
    }

    private static Term max(Term one, Term other) {
        return other.atMost(one).choose(one, other);
    }

    private Term half() {
        return terms.number(
                BigInteger.ONE.shiftLeft(arithmetic.range() == Options.Range.INT32 ? Integer.SIZE - 1 : Long.SIZE - 1));
    }

    /** What is so of any integer, and of the length of any array. */
    Term isWellFormed(Value value) {
        return value.type().isArray()
                ? isInRange(value.term()).and(value.term().atLeast(0))
                : value.type() == Type.INT ? isInRange(value.term()) : terms.truth(true);
    }

    private Term isInRange(Term value) {
        return arithmetic.wraps()
                ? value.within(half().negated(), half())
                : onlyNaturals ? value.atLeast(0) : terms.truth(true);
    }

    Term fit(Term value) {
        return arithmetic.wraps()
                ? isInRange(value)
                        .choose(
                                value,
                                remainder(value.plus(half()), half().plus(half()))
                                        .minus(half()))
                : value;
    }

    /** Whether truncation gives another quotient than the floor. */
    private Term roundsUp(Term left, Term right) {
        return arithmetic.truncates()
                ? left.atLeast(0)
                        .equalTo(right.atLeast(0))
                        .or(remainder(left, right).equalTo(0))
                        .not()
                : terms.truth(false);
    }

    /** It rounds down. SMT-LIB's does so only for a positive divisor. */
    private Term quotient(Term left, Term right) {
        return switch (right.isConstant() ? right.number().signum() : 0) {
            case 1 -> terms.make(Op.DIV, left, right);
            case -1 -> terms.make(Op.DIV, left.negated(), right.negated());
            default -> function("/", List.of(left, right), this::quotient, this::division);
        };
    }

    private Term remainder(Term left, Term right) {
        return switch (right.isConstant() ? right.number().signum() : 0) {
            case 1 -> terms.make(Op.MOD, left, right);
            case -1 -> terms.make(Op.MOD, left.negated(), right.negated()).negated();
            default -> function("%", List.of(left, right), this::remainder, this::division);
        };
    }

    /** An operand may become a constant later, when a value is put in for a variable. The law then says what the operation gives. */
    private Term function(
            String label, List<Term> operands, BinaryOperator<Term> operation, Function<List<Term>, Term> law) {
        return terms.function(
                label,
                operands,
                Sort.INT,
                given -> terms.function(label, given, Sort.INT, null)
                        .equalTo(operation.apply(given.getFirst(), given.getLast()))
                        .and(law.apply(given)));
    }

    /** The first three say it all. The others follow, but spare the solver a product. */
    private Term division(List<Term> operands) {
        Term n = operands.getFirst();
        Term d = operands.getLast();
        Term q = quotient(n, d);
        Term r = remainder(n, d);
        Term zero = terms.number(0);
        return terms.all(List.of(
                d.equalTo(0).or(n.equalTo(q.times(d).plus(r))),
                d.atLeast(1).implies(r.within(zero, d)),
                d.below(zero).implies(d.below(r).and(r.atMost(zero))),
                d.atLeast(1)
                        .and(n.atLeast(0))
                        .implies(q.atLeast(0).and(q.atMost(n)).and(r.atMost(n))),
                d.atLeast(2).and(n.atLeast(1)).implies(q.below(n)),
                n.within(zero, d).implies(q.equalTo(0).and(r.equalTo(n))),
                n.within(d, d.plus(d)).implies(q.equalTo(1).and(r.equalTo(n.minus(d))))));
    }

    private Term power(Term base, Term exponent) {
        int small = exponent.isConstant() && exponent.number().bitLength() < Short.SIZE
                ? exponent.number().intValue()
                : -1;
        if (small >= 0 && base.isConstant() && (long) small * base.number().bitLength() < MOST_BITS) {
            return terms.number(base.number().pow(small));
        } else if (small >= 0 && small <= MOST_FACTORS) {
            return Stream.generate(() -> base).limit(small).reduce(terms.number(1), Term::times);
        }
        return function("^", List.of(base, exponent), this::power, operands -> {
            Term b = operands.getFirst();
            Term e = operands.getLast();
            Term two = terms.number(2);
            Term halved = power(b.times(b), quotient(e, two));
            return terms.all(List.of(
                    e.equalTo(0).implies(power(b, e).equalTo(1)),
                    e.equalTo(1).implies(power(b, e).equalTo(b)),
                    e.atLeast(1).implies(power(b, e).equalTo(b.times(power(b, e.minus(terms.number(1)))))),
                    e.atLeast(0).and(b.atLeast(1)).implies(power(b, e).atLeast(1)),
                    e.atLeast(0).and(b.atLeast(2)).implies(e.below(power(b, e))),
                    // Repeated squaring changes the base, so a constant one has no use for this.
                    e.atLeast(0)
                            .and(terms.truth(!b.isConstant()))
                            .implies(power(b, e)
                                    .equalTo(remainder(e, two).equalTo(0).choose(halved, b.times(halved))))));
        });
    }

    private Term factorial(Term n) {
        if (n.isConstant() && n.number().signum() >= 0 && n.number().bitLength() <= Byte.SIZE) {
            return LongStream.rangeClosed(1, n.number().longValue())
                    .mapToObj(terms::number)
                    .reduce(terms.number(1), Term::times);
        }
        return function("!", List.of(n), (k, _) -> factorial(k), operands -> {
            Term k = operands.getFirst();
            return terms.all(List.of(
                    k.equalTo(0).or(k.equalTo(1)).implies(factorial(k).equalTo(1)),
                    k.atLeast(0).implies(factorial(k).atLeast(1)),
                    k.atLeast(1).implies(factorial(k).equalTo(k.times(factorial(k.minus(terms.number(1))))))));
        });
    }

    /** {@code a & b}. It is exact with a mask of the form 2^k - 1, and otherwise only bounded. */
    private Term commonBits(Term left, Term right) {
        if (left.isConstant() && right.isConstant()) {
            return terms.number(left.number().and(right.number()));
        } else if (isMask(left) || isMask(right)) {
            return remainder(isMask(left) ? right : left, (isMask(left) ? left : right).plus(terms.number(1)));
        }
        return function("&", List.of(left, right), this::commonBits, operands -> {
            Term a = operands.getFirst();
            Term b = operands.getLast();
            Term both = commonBits(a, b);
            return terms.all(List.of(
                    both.equalTo(commonBits(b, a)),
                    a.equalTo(b).implies(both.equalTo(a)),
                    a.atLeast(0).implies(both.atLeast(0).and(both.atMost(a))),
                    b.atLeast(0).implies(both.atLeast(0).and(both.atMost(b))),
                    a.atLeast(0)
                            .or(b.atLeast(0))
                            .or(both.atMost(a).and(both.atMost(b)).and(a.plus(b).below(both)))));
        });
    }

    private static boolean isMask(Term term) {
        return term.isConstant()
                && term.number().signum() >= 0
                && term.number().bitCount() == term.number().bitLength();
    }
}
