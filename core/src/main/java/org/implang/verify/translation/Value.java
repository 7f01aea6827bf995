package org.implang.verify.translation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.syntax.Type;
import org.implang.values.Elements;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;

/**
 * A value as terms. An integer or a boolean is one term. An array is its length, and then an SMT array for each term of an element: a matrix is its
 * length, the lengths of its rows, and its cells.
 */
public record Value(Type type, List<Term> parts) {
    /** What a variable holds that has values of different types on different paths. */
    static final Value MIXED = new Value(Type.UNKNOWN, List.of());

    private static final int DEEPEST = 8;

    /** Up to this length, an array is spelt out instead of quantified over. */
    private static final BigInteger SHORT = BigInteger.valueOf(32);

    static Value of(Term scalar) {
        return new Value(scalar.sort().ofTruths() ? Type.BOOL : Type.INT, List.of(scalar));
    }

    /** Any value of a type, given a term for each sort. An array whose type is not known is empty. */
    static Value of(Type type, Terms terms, BiFunction<Integer, Sort, Term> part) {
        List<Term> parts = new ArrayList<>();
        for (int level = 0; level <= type.depth() && type != Type.UNKNOWN; level++) {
            Sort sort = new Sort(level == type.depth() && leaf(type) == Type.BOOL, level);
            parts.add(!type.isKnown() && level >= type.depth() - 1 ? terms.blank(sort) : part.apply(level, sort));
        }
        return new Value(type, parts);
    }

    /** New variables, enough for a value of a type. */
    static Value variables(String name, Type type, Terms terms) {
        return of(
                type,
                terms,
                (level, sort) ->
                        terms.fresh(level == type.depth() ? name : "len(" + name + "[·]".repeat(level) + ")", sort));
    }

    static Value literal(Object value, Terms terms) {
        if (value instanceof Elements array) {
            Value whole = blank(Values.typeOf(value), terms).withLength(terms.number(array.length()));
            for (int i = 0; i < array.length(); i++) {
                whole = whole.with(terms.number(i), literal(array.get(i), terms));
            }
            return whole;
        }
        return of(value instanceof Boolean truth ? terms.truth(truth) : terms.number(Integers.toBigInteger(value)));
    }

    static List<Term> partsOf(List<Value> values) {
        return values.stream().flatMap(it -> it.parts.stream()).toList();
    }

    /** The values whose {@link #partsOf parts} these are. */
    static List<Value> fromParts(List<Type> types, List<Term> parts) {
        List<Value> values = new ArrayList<>();
        int start = 0;
        for (Type type : types) {
            values.add(new Value(type, parts.subList(start, start + type.depth() + 1)));
            start += type.depth() + 1;
        }
        return values;
    }

    static Value blank(Type type, Terms terms) {
        return of(type, terms, (_, sort) -> terms.blank(sort));
    }

    private static Type leaf(Type type) {
        return type.isArray() ? leaf(type.element()) : type;
    }

    /** The type that has the values of both, or {@code UNKNOWN} if none has. */
    static Type common(Type one, Type other) {
        return one == Type.UNKNOWN
                        || other == Type.UNKNOWN
                        || !one.fits(other)
                        || (one != other && one.join(other).depth() > DEEPEST)
                ? Type.UNKNOWN
                : one.join(other);
    }

    /** The integer, the boolean, or the length. */
    public Term term() {
        return parts.getFirst();
    }

    /** As a value of a type that says more: {@code []} as an array of booleans. */
    Value as(Type other) {
        return other == type
                ? this
                : of(
                        other,
                        term().terms(),
                        (level, sort) -> level < type.depth()
                                ? parts.get(level)
                                : term().terms().blank(sort));
    }

    public Value element(Term index) {
        if (type.element() == Type.UNKNOWN) {
            return of(index.terms().number(0));
        }
        List<Term> inner =
                parts.stream().skip(1).map(it -> it.at(index)).collect(Collectors.toCollection(ArrayList::new));
        if (type.element().isArray()) {
            // This spares each unknown matrix a quantified fact about its rows.
            inner.set(
                    0,
                    inner.getFirst()
                            .atLeast(0)
                            .choose(inner.getFirst(), index.terms().number(0)));
        }
        return new Value(type.element(), inner);
    }

    Value with(Term index, Value element) {
        Value array = as(type.join(element.type.array()));
        Value stored = element.as(array.type.element());
        return array.changing((level, part) -> level == 0 ? part : part.with(index, stored.parts.get(level - 1)));
    }

    Value withLength(Term length) {
        return changing((level, part) -> level == 0 ? length : part);
    }

    /** So many copies of this. */
    Value repeated(Term length) {
        return new Value(
                type.array(),
                Stream.concat(
                                Stream.of(length),
                                parts.stream().map(it -> it.terms().make(Op.FILLED, it)))
                        .toList());
    }

    Value changing(BiFunction<Integer, Term, Term> change) {
        return new Value(
                type,
                IntStream.range(0, parts.size())
                        .mapToObj(level -> change.apply(level, parts.get(level)))
                        .toList());
    }

    static Value choose(Term condition, Value whenTrue, Value whenFalse) {
        Type type = common(whenTrue.type, whenFalse.type);
        return type == Type.UNKNOWN
                ? MIXED
                : whenTrue.as(type)
                        .changing((level, part) ->
                                condition.choose(part, whenFalse.as(type).parts.get(level)));
    }

    private boolean isShort() {
        return term().isConstant() && term().number().compareTo(SHORT) <= 0;
    }

    /** Of two values whose types fit. What lies past an array's end does not count. */
    Term equalTo(Value other) {
        Terms terms = term().terms();
        Term first = term().equalTo(other.term());
        if (!type.isArray() || equals(other)) {
            return first;
        }
        Value left = as(type.join(other.type));
        Value right = other.as(left.type);
        if (isShort() || other.isShort()) {
            return first.and(terms.all(IntStream.range(
                            0, (isShort() ? this : other).term().number().intValue())
                    .mapToObj(terms::number)
                    .map(i -> left.element(i).equalTo(right.element(i)))
                    .toList()));
        }
        Term i = terms.fresh("k", Sort.INT);
        return first.and(terms.forAll(
                i, i.within(terms.number(0), term()).implies(left.element(i).equalTo(right.element(i)))));
    }

    /** Of two values of one type. It says more than {@link #equalTo}, and needs no quantifier. */
    Term identicalTo(Value other) {
        return term().terms().all(changing((level, part) -> part.equalTo(other.parts.get(level))).parts);
    }

    Value followedBy(Value other) {
        Terms terms = term().terms();
        Value result = as(type.join(other.type));
        Value tail = other.as(result.type);
        if (tail.isShort()) {
            for (int i = 0; i < tail.term().number().intValue(); i++) {
                result = result.with(term().plus(terms.number(i)), tail.element(terms.number(i)));
            }
        } else {
            result = result.changing(
                    (level, part) -> level == 0 ? part : joined(List.of(part, term(), tail.parts.get(level))));
        }
        return result.withLength(term().plus(tail.term()));
    }

    /** The cells of a head, its length, and the cells of a tail. */
    private static Term joined(List<Term> arguments) {
        Terms terms = arguments.getFirst().terms();
        return terms.function("join", arguments, arguments.getFirst().sort(), given -> {
            Term i = terms.fresh("k", Sort.INT);
            return terms.forAll(
                    i,
                    joined(given)
                            .at(i)
                            .equalTo(i.below(given.get(1))
                                    .choose(given.get(0).at(i), given.get(2).at(i.minus(given.get(1))))));
        });
    }

    Value slice(Term from, Term to) {
        return changing((level, part) ->
                level == 0 ? to.minus(from) : from.equalTo(0).is(Op.TRUE) ? part : shifted(List.of(part, from)));
    }

    /** Some cells, and how many of the first to leave out. */
    private static Term shifted(List<Term> arguments) {
        Terms terms = arguments.getFirst().terms();
        return terms.function("..", arguments, arguments.getFirst().sort(), given -> {
            Term i = terms.fresh("k", Sort.INT);
            return terms.forAll(i, shifted(given).at(i).equalTo(given.getFirst().at(i.plus(given.getLast()))));
        });
    }
}
