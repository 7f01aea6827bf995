package org.implang.verify.translation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.implang.faults.Calls;
import org.implang.program.Expression;
import org.implang.program.Reading;
import org.implang.program.Subprogram;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Fault;
import org.implang.syntax.Operator;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The value of an expression as terms, and what must hold for it to have one. The two subclasses differ in what they do with that:
 * {@link Evaluation} asserts it, and {@link Formula} collects it.
 */
abstract class Expressions {
    /** Up to this many turns, a quantifier with constant ends is spelt out. */
    private static final BigInteger SHORT_RANGE = BigInteger.valueOf(8);

    final Translation whole;
    final Terms terms;
    private final Numbers numbers;

    Expressions(Translation whole) {
        this.whole = whole;
        this.terms = whole.terms;
        this.numbers = whole.numbers;
    }

    abstract Memory memory();

    /** The expression has no value unless the goal holds. */
    abstract void require(Obligation.Kind kind, Span span, String claim, Term goal);

    /** The fact holds of every value that a run can have. */
    abstract void know(Term fact);

    /** No run may get here. It gives a value to go on with, which means nothing. */
    abstract Value refuse(Obligation.Kind kind, Span span, String claim);

    /** Each side is evaluated only in the runs that take it. */
    abstract Value choose(Term condition, Supplier<Value> whenTrue, Supplier<Value> whenFalse);

    abstract Value call(Expression.Call call);

    abstract Term quantified(Expression.Quantifier quantifier, Term from, Term to);

    final Value mismatch(Span span, String what) {
        return refuse(Obligation.Kind.TYPE, span, what);
    }

    final Value unsupported(Span span, String what) {
        return refuse(Obligation.Kind.UNSUPPORTED, span, what);
    }

    final Term test(Expression expr) {
        return expect(value(expr), Type.BOOL, expr.span());
    }

    final Term integer(Expression expr) {
        return expect(value(expr), Type.INT, expr.span());
    }

    final List<Term> integers(List<Expression> exprs) {
        return exprs.stream().map(this::integer).toList();
    }

    final Term expect(Value value, Type type, Span span) {
        if (value.type() != type) {
            mismatch(span, "this is " + value.type().description() + ", where " + type.description() + " is needed");
            return Value.blank(type, terms).term();
        }
        return value.term();
    }

    /** The value as a variable or a parameter of this type holds it. */
    final Value conform(Span span, Type declared, Value value) {
        return declared.fits(value.type())
                ? value.as(declared.join(value.type()))
                : mismatch(
                        span,
                        "this takes " + declared.description() + ", but gets "
                                + value.type().description());
    }

    final Value value(Expression expr) {
        return switch (expr) {
            case Expression.Numeral it -> Value.of(numbers.fit(terms.number(it.value())));
            case Expression.Truth it -> Value.of(terms.truth(it.value()));
            case Expression.Variable it -> variable(it);
            case Expression.Element it ->
                element(
                        it.array() instanceof Expression.Variable name ? lookUp(name) : value(it.array()),
                        integer(it.index()),
                        it.span());
            case Expression.Indexing it -> element(value(it.array()), integer(it.index()), it.span());
            case Expression.ArrayLiteral it -> array(it);
            case Expression.Conditional it -> {
                Value value = choose(test(it.condition()), () -> value(it.whenTrue()), () -> value(it.whenFalse()));
                yield value.type() == Type.UNKNOWN
                        ? unsupported(it.span(), "an expression whose type depends on the run")
                        : value;
            }
            case Expression.Quantifier it -> Value.of(quantified(it, integer(it.from()), integer(it.to())));
            case Expression.Call it -> call(it);
            case Expression.Reference _ -> throw new AssertionError("only a call has one");
            case Expression.Length it -> {
                Value array = value(it.array());
                yield array.type().isArray()
                        ? Value.of(array.term())
                        : mismatch(it.span(), array.type().description() + " has no length");
            }
            case Expression.Negation it ->
                Value.of(numbers.apply(Operator.SUBTRACT, terms.number(0), integer(it.operand())));
            case Expression.Complement it ->
                Value.of(numbers.apply(Operator.SUBTRACT, terms.number(-1), integer(it.operand())));
            case Expression.Slice it -> slice(it);
            case Expression.Not it -> Value.of(test(it.operand()).not());
            case Expression.Logic it -> Value.of(logic(it));
            case Expression.Binary it -> apply(value(it.left()), it.operator(), value(it.right()), it.span());
            case Expression.Chain it -> it.reduce(this::value, this::apply);
            case Expression.Concatenation it ->
                it.operands().stream()
                        .map(this::value)
                        .reduce((a, b) -> apply(a, Operator.CONCATENATE, b, it.span()))
                        .orElseThrow();
        };
    }

    /** What a variable holds, with no conversion. */
    final Value lookUp(Expression.Variable variable) {
        Memory.Slot slot = memory().get(variable.symbol());
        if (slot != null || !whole.problem.program().dialect().has(Dialect.Rule.UNSET_IS_ZERO)) {
            requireSet(variable);
        }
        return slot == null ? Value.of(terms.number(0)) : slot.type() == Type.UNKNOWN ? mixed(variable) : slot.value();
    }

    final void requireSet(Expression.Variable variable) {
        Memory.Slot slot = memory().get(variable.symbol());
        require(
                Obligation.Kind.VARIABLE,
                variable.span(),
                "that `" + variable.symbol().text() + "` has a value",
                slot == null ? terms.truth(false) : slot.isSet());
    }

    final Value mixed(Expression.Variable variable) {
        return unsupported(
                variable.span(),
                "a variable whose type depends on the run, as that of `"
                        + variable.symbol().text() + "` does");
    }

    final Value element(Value array, Term index, Span where) {
        if (!array.type().isArray()) {
            return mismatch(where, array.type().description() + " has no elements");
        }
        require(
                Obligation.Kind.INDEX,
                where,
                "that the index is inside the array",
                index.within(terms.number(0), array.term()));
        Value element = array.element(index);
        if (element.type() == Type.INT) {
            know(numbers.isWellFormed(element));
        }
        return element;
    }

    final Value apply(Value left, Operator operator, Value right, Span span) {
        boolean fits = left.type().fits(right.type())
                && (operator.isEquality()
                        || (operator == Operator.CONCATENATE ? left.type().isArray() : left.type() == Type.INT));
        if (!fits) {
            return mismatch(
                    span,
                    "`" + operator.symbol() + "` does not take " + left.type().description() + " and "
                            + right.type().description());
        } else if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
            require(
                    Obligation.Kind.DIVISION,
                    span,
                    "that the divisor is not zero",
                    right.term().equalTo(0).not());
        } else if (operator.isShift() || operator == Operator.POWER) {
            require(
                    Obligation.Kind.EXPONENT,
                    span,
                    "that the " + (operator.isShift() ? "shift" : "exponent") + " is not negative",
                    right.term().atLeast(0));
        }
        return switch (operator) {
            case EQUAL -> Value.of(left.equalTo(right));
            case NOT_EQUAL -> Value.of(left.equalTo(right).not());
            case CONCATENATE -> left.followedBy(right);
            default -> Value.of(numbers.apply(operator, left.term(), right.term()));
        };
    }

    /** One of the built-in functions that take integers. */
    final Value builtin(Builtin builtin, List<Value> arguments, Span span) {
        List<Term> operands =
                arguments.stream().map(it -> expect(it, Type.INT, span)).toList();
        if (builtin == Builtin.FACTORIAL) {
            require(
                    Obligation.Kind.EXPONENT,
                    span,
                    "that `!` gets a natural number",
                    operands.getFirst().atLeast(0));
        }
        return Value.of(numbers.apply(builtin, operands.getFirst(), operands.getLast()));
    }

    /** The arguments as the parameters hold them. */
    final List<Value> conform(Subprogram callee, List<Value> arguments, Expression.Call call) {
        List<Value> held = new ArrayList<>(arguments);
        for (int i = 0; i < held.size(); i++) {
            Type declared = callee.signature().parameters().get(i).type();
            if (declared != null) {
                held.set(i, conform(call.arguments().get(i).span(), declared, held.get(i)));
            }
        }
        return held;
    }

    /** Why a call fails before it starts, or null if it does not. */
    final @Nullable String misuse(Expression.Call call) {
        Subprogram callee = whole.problem.program().function(call.name());
        Builtin builtin = call.builtin();
        Signature signature = callee != null ? callee.signature() : builtin != null ? builtin.signature() : null;
        if (signature == null) {
            return "there is no function `" + call.name() + "`";
        }
        Fault mismatch = Calls.mismatch(signature, call.references());
        return mismatch == null ? null : mismatch.reason();
    }

    /** The body holds for each value of the variable in the range. */
    final Term forAll(Term variable, Term from, Term to, Term body) {
        Term turns = to.minus(from);
        if (turns.isConstant() && turns.number().compareTo(SHORT_RANGE) <= 0) {
            return terms.all(IntStream.range(
                            0, turns.number().max(BigInteger.ZERO).intValue())
                    .mapToObj(i -> body.replacing(new HashMap<>(Map.of(variable, from.plus(terms.number(i))))))
                    .toList());
        }
        return terms.forAll(variable, variable.within(from, to).implies(body));
    }

    private Value variable(Expression.Variable variable) {
        Value value = lookUp(variable);
        if (value.type() == Type.BOOL && variable.reading() == Reading.BOOLEAN_AS_INTEGER) {
            return Value.of(value.term().choose(terms.number(1), terms.number(0)));
        }
        return value.type().isArray() && variable.reading() == Reading.NO_WHOLE_ARRAY
                ? mismatch(variable.span(), "this dialect uses an array only an element at a time")
                : value;
    }

    private Value slice(Expression.Slice slice) {
        Value array = value(slice.array());
        Term from = slice.from() == null ? terms.number(0) : integer(slice.from());
        Term to = slice.to() == null ? null : integer(slice.to());
        if (!array.type().isArray()) {
            return mismatch(slice.span(), array.type().description() + " has no elements");
        }
        Term end = to == null ? array.term() : to;
        require(
                Obligation.Kind.INDEX,
                slice.span(),
                "that the slice is inside the array",
                from.atLeast(0).and(from.atMost(end)).and(end.atMost(array.term())));
        return array.slice(from, end);
    }

    private Value array(Expression.ArrayLiteral literal) {
        Value array = Value.blank(Type.EMPTY_ARRAY, terms);
        for (int i = 0; i < literal.elements().size(); i++) {
            Value element = value(literal.elements().get(i));
            if (!array.type().element().fits(element.type())) {
                return mismatch(literal.span(), "the elements have different types");
            }
            array = array.with(terms.number(i), element);
        }
        return array.withLength(terms.number(literal.elements().size()));
    }

    /** Each operand is evaluated only if those before it have not decided. */
    private Term logic(Expression.Logic chain) {
        Operator operator = chain.operator();
        Term result = test(chain.operands().getFirst());
        for (Expression operand : chain.operands().subList(1, chain.operands().size())) {
            Term left = result;
            Term[] right = {terms.truth(false)};
            choose(
                    operator == Operator.OR ? left.not() : left,
                    () -> {
                        right[0] = test(operand);
                        return Value.of(right[0]);
                    },
                    () -> Value.of(left));
            result = operator == Operator.OR
                    ? left.or(right[0])
                    : operator == Operator.AND ? left.and(right[0]) : left.implies(right[0]);
        }
        return result;
    }
}
