package org.implang.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.syntax.Builtin;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.Elements;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** A resolved expression. */
public sealed interface Expression {
    Span span();

    /** What can be assigned to: a variable, or an element of one. */
    sealed interface Place extends Expression {
        Variable variable();

        default Symbol symbol() {
            return variable().symbol();
        }

        /** Outermost first: i and j in {@code g[i][j]}. */
        default List<Expression> indices() {
            List<Expression> indices = new ArrayList<>();
            for (Place place = this; place instanceof Element element; place = element.array()) {
                indices.addFirst(element.index());
            }
            return indices;
        }
    }

    record Numeral(BigInteger value, Span span) implements Expression {}

    record Truth(boolean value, Span span) implements Expression {}

    record Variable(Symbol symbol, Reading reading, Span span) implements Place {
        public Variable(Symbol symbol, Span span) {
            this(symbol, Reading.PLAIN, span);
        }

        @Override
        public Variable variable() {
            return this;
        }
    }

    record Element(Place array, Expression index, Span span) implements Place {
        @Override
        public Variable variable() {
            return array.variable();
        }
    }

    /** An element of an array that no variable holds, such as {@code f(x)[0]}. */
    record Indexing(Expression array, Expression index, Span span) implements Expression {}

    /** {@code array[from..to]}. With no {@code from} it starts at 0, and with no {@code to} it runs to the end. */
    record Slice(
            Expression array,
            @Nullable Expression from,
            @Nullable Expression to,
            Span span) implements Expression {}

    record Conditional(Expression condition, Expression whenTrue, Expression whenFalse, Span span)
            implements Expression {}

    /** {@code forall variable in from..to: body}, or {@code exists}. */
    record Quantifier(boolean universal, Variable variable, Expression from, Expression to, Expression body, Span span)
            implements Expression {
        public String word() {
            return universal ? "forall" : "exists";
        }
    }

    /**
     * A call. The function is found by name when it runs, since a later text may define it anew.
     *
     * @param builtin what it means if the text defines no such function, and there is a built-in one
     */
    record Call(String name, @Nullable Builtin builtin, List<Expression> arguments, Span span) implements Expression {
        /** For each argument, whether it has a {@code &}. */
        public List<Boolean> references() {
            return arguments.stream().map(Reference.class::isInstance).toList();
        }
    }

    /** {@code &place}, which stands only as an argument. */
    record Reference(Place place, Span span) implements Expression {}

    record ArrayLiteral(List<Expression> elements, Span span) implements Expression {}

    record Length(Expression array, Span span) implements Expression {}

    record Negation(Expression operand, Span span) implements Expression {}

    /** {@code ~a}, which is {@code -1 - a}. */
    record Complement(Expression operand, Span span) implements Expression {}

    record Not(Expression operand, Span span) implements Expression {}

    /**
     * Arithmetic or a comparison.
     *
     * @param isLink whether it is shown without brackets inside the next operator, as {@code a + b} is in {@code a + b + c}
     */
    record Binary(Expression left, Operator operator, Expression right, boolean isLink, Span span)
            implements Expression {
        public Binary(Expression left, Operator operator, Expression right, Span span) {
            this(left, operator, right, false, span);
        }
    }

    /** {@code and} or {@code or} with any number of operands, or {@code ==>} with two. It stops at the first that decides. */
    record Logic(Operator operator, List<Expression> operands, Span span) implements Expression {}

    /** {@code a ++ b ++ c}, which makes one array and not two. */
    record Concatenation(List<Expression> operands, Span span) implements Expression {}

    /** Arithmetic with too many operands for a tree of {@link Binary}: every pass would overflow the stack on it. */
    record Chain(List<Expression> operands, Expr.Operation syntax, Span span) implements Expression {
        /** Evaluates and combines the operands in the order that a run does. */
        public <T> T reduce(Function<Expression, T> evaluate, Expr.Combiner<T> combiner) {
            return syntax.reduce(i -> evaluate.apply(operands.get(i)), combiner);
        }
    }

    /** The expressions directly inside this one, in the order of the text. */
    default List<Expression> parts() {
        return switch (this) {
            case Numeral _, Truth _, Variable _ -> List.of();
            case Binary it -> List.of(it.left(), it.right());
            case Element it -> List.of(it.array(), it.index());
            case Indexing it -> List.of(it.array(), it.index());
            case Conditional it -> List.of(it.condition(), it.whenTrue(), it.whenFalse());
            case Call it -> it.arguments();
            case Quantifier it -> List.of(it.variable(), it.from(), it.to(), it.body());
            case Reference it -> List.of(it.place());
            case ArrayLiteral it -> it.elements();
            case Length it -> List.of(it.array());
            case Negation it -> List.of(it.operand());
            case Complement it -> List.of(it.operand());
            case Slice it ->
                Stream.of(it.array(), it.from(), it.to())
                        .filter(Objects::nonNull)
                        .toList();
            case Not it -> List.of(it.operand());
            case Logic it -> it.operands();
            case Concatenation it -> it.operands();
            case Chain it -> it.operands();
        };
    }

    /** The same kind of expression with other {@link #parts}, at another span. */
    default Expression with(List<Expression> parts, Span span) {
        return switch (this) {
            case Numeral it -> new Numeral(it.value(), span);
            case Truth it -> new Truth(it.value(), span);
            case Variable it -> new Variable(it.symbol(), it.reading(), span);
            case Binary it -> new Binary(parts.get(0), it.operator(), parts.get(1), it.isLink(), span);
            case Element _, Indexing _ -> indexed(parts.get(0), parts.get(1), span);
            case Conditional _ -> new Conditional(parts.get(0), parts.get(1), parts.get(2), span);
            case Call it -> new Call(it.name(), it.builtin(), parts, span);
            case Quantifier it ->
                new Quantifier(it.universal(), (Variable) parts.get(0), parts.get(1), parts.get(2), parts.get(3), span);
            case Reference _ -> new Reference((Place) parts.get(0), span);
            case ArrayLiteral _ -> new ArrayLiteral(parts, span);
            case Length _ -> new Length(parts.get(0), span);
            case Negation _ -> new Negation(parts.get(0), span);
            case Complement _ -> new Complement(parts.get(0), span);
            case Slice it ->
                new Slice(
                        parts.get(0),
                        it.from() == null ? null : parts.get(1),
                        it.to() == null ? null : parts.getLast(),
                        span);
            case Not _ -> new Not(parts.get(0), span);
            case Logic it -> new Logic(it.operator(), parts, span);
            case Concatenation _ -> new Concatenation(parts, span);
            case Chain it -> new Chain(parts, it.syntax(), span);
        };
    }

    /** {@code array[index]}, which is a place if the array is one. */
    static Expression indexed(Expression array, Expression index, Span span) {
        return array instanceof Place place ? new Element(place, index, span) : new Indexing(array, index, span);
    }

    /** An expression that has this value. */
    static Expression literal(Object value) {
        if (value instanceof Elements array) {
            return new ArrayLiteral(
                    IntStream.range(0, array.length())
                            .mapToObj(i -> literal(array.get(i)))
                            .toList(),
                    Span.NONE);
        } else if (value instanceof Boolean truth) {
            return new Truth(truth, Span.NONE);
        }
        Expression magnitude = new Numeral(Integers.toBigInteger(value).abs(), Span.NONE);
        return Integers.signum(value) < 0 ? new Negation(magnitude, Span.NONE) : magnitude;
    }

    /** A copy with each part replaced, from the leaves up. */
    default Expression rewrite(UnaryOperator<Expression> change) {
        return change.apply(with(parts().stream().map(it -> it.rewrite(change)).toList(), span()));
    }

    default Expression rename(UnaryOperator<Symbol> change) {
        return rewrite(it -> it instanceof Variable(Symbol symbol, Reading reading, Span span)
                ? new Variable(change.apply(symbol), reading, span)
                : it);
    }

    /** A copy with no places in the text, so that two expressions that read the same are equal. */
    default Expression placeless() {
        return rewrite(it -> it instanceof Variable variable
                ? new Variable(variable.symbol(), Span.NONE)
                : it.with(it.parts(), Span.NONE));
    }

    /** Visits this expression and all that it holds, in the order of the text. */
    default void walk(Consumer<Expression> visitor) {
        visitor.accept(this);
        for (Expression part : parts()) {
            part.walk(visitor);
        }
    }

    /** Whether it holds a call or a quantifier, each of which takes steps of its own. */
    default boolean holdsCall() {
        if (this instanceof Call || this instanceof Quantifier) {
            return true;
        }
        for (Expression part : parts()) {
            if (part.holdsCall()) {
                return true;
            }
        }
        return false;
    }

    /** Its free variables. */
    default Set<Symbol> symbols() {
        Set<Symbol> symbols = new LinkedHashSet<>();
        Set<Symbol> bound = new HashSet<>();
        walk(part -> {
            if (part instanceof Variable variable) {
                symbols.add(variable.symbol());
            } else if (part instanceof Quantifier quantifier) {
                bound.add(quantifier.variable().symbol());
            }
        });
        symbols.removeAll(bound);
        return symbols;
    }
}
