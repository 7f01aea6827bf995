package org.implang.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An expression. Parentheses leave no trace but the shape of the tree. */
public sealed interface Expr extends Item {
    /** What may stand on the left of an assignment. */
    sealed interface Place extends Expr {
        Variable variable();

        /** Outermost first: i and j in {@code g[i][j]}. */
        default List<Expr> indices() {
            List<Expr> indices = new ArrayList<>();
            for (Place place = this; place instanceof Element element; place = element.array()) {
                indices.addFirst(element.index());
            }
            return indices;
        }
    }

    record Numeral(BigInteger value, Span span) implements Expr {}

    record Truth(boolean value, Span span) implements Expr {}

    record Variable(String name, Span span) implements Place {
        @Override
        public Variable variable() {
            return this;
        }
    }

    record Element(Place array, Expr index, Span span) implements Place {
        @Override
        public Variable variable() {
            return array.variable();
        }
    }

    /** An element of an array that no variable holds, such as {@code f(x)[0]}. It can be read, but is no place. */
    record Indexing(Expr array, Expr index, Span span) implements Expr {}

    /** {@code array[index]}, which is a place if the array is one. */
    static Expr indexed(Expr array, Expr index, Span span) {
        return array instanceof Place place ? new Element(place, index, span) : new Indexing(array, index, span);
    }

    /** {@code array[from..to]}. Either end may be left out. */
    record Slice(Expr array, @Nullable Expr from, @Nullable Expr to, Span span) implements Expr {}

    /** {@code c ? a : b}. */
    record Conditional(Expr condition, Expr whenTrue, Expr whenFalse, Span span) implements Expr {}

    /** {@code forall name in from..to: body}, or {@code exists}.  */
    record Quantifier(boolean universal, Variable name, Expr from, Expr to, Expr body, Span span) implements Expr {
        public String word() {
            return universal ? "forall" : "exists";
        }
    }

    record Call(String name, List<Expr> arguments, Span span) implements Expr {
        /** For each argument, whether it has a {@code &}. */
        public List<Boolean> references() {
            return arguments.stream().map(Reference.class::isInstance).toList();
        }
    }

    /** {@code &place}, which stands only as an argument. */
    record Reference(Place place, Span span) implements Expr {}

    record ArrayLiteral(List<Expr> elements, Span span) implements Expr {}

    record Length(Expr array, Span span) implements Expr {}

    record Negation(Expr operand, Span span) implements Expr {}

    /** {@code ~a}. */
    record Complement(Expr operand, Span span) implements Expr {}

    record Not(Expr operand, Span span) implements Expr {}

    /**
     * Two or more operands with operators of one level between them, such as {@code a + b - c}. It is a list, and not
     * a spine of pairs, so that no pass recurses along a sum of 100,000 terms.
     */
    record Operation(List<Expr> operands, List<Operator> operators, boolean groupsRight, Span span) implements Expr {
        public Operation {
            groupsRight &= operands.size() > 2;
        }

        public static Operation of(Expr left, Operator operator, Expr right, Span span) {
            return new Operation(List.of(left, right), List.of(operator), false, span);
        }

        public Operation with(List<Expr> others) {
            return new Operation(others, operators, groupsRight, span);
        }

        public Level level() {
            return operators.getFirst().level();
        }

        /** Whether grouping it the other way could give another value. */
        public boolean dependsOnGrouping() {
            return switch (level()) {
                case SUM -> operators.subList(0, operators.size() - 1).contains(Operator.SUBTRACT);
                case PRODUCT -> operators.size() > 1 && operators.stream().anyMatch(it -> it != Operator.MULTIPLY);
                case POWER, SHIFT -> operators.size() > 1;
                default -> false;
            };
        }

        /** The text that operator {@code i} and both its sides cover. */
        private Span spanOf(int i) {
            if (groupsRight) {
                return i == 0
                        ? span
                        : operands.get(i).span().to(operands.getLast().span());
            }
            return i == operators.size() - 1
                    ? span
                    : operands.getFirst().span().to(operands.get(i + 1).span());
        }

        /**
         * Combines the operands as the dialect groups them. All but the printer leave grouping to this method.
         *
         * @param operand gives each operand by its position. It is asked from left to right, and no sooner than a run would evaluate it
         */
        public <T> T reduce(IntFunction<T> operand, Combiner<T> combiner) {
            int last = operators.size();
            if (!groupsRight) {
                T result = operand.apply(0);
                for (int i = 0; i < last; i++) {
                    result = combiner.combine(result, operators.get(i), operand.apply(i + 1), spanOf(i));
                }
                return result;
            }
            List<T> values = IntStream.rangeClosed(0, last).mapToObj(operand).toList();
            T result = values.getLast();
            for (int i = last - 1; i >= 0; i--) {
                result = combiner.combine(values.get(i), operators.get(i), result, spanOf(i));
            }
            return result;
        }

        /** The same operation as a pair: the operator that is applied last, and its two sides. */
        public Operation asPair() {
            int last = operators.size() - 1;
            if (last == 0) {
                return this;
            }
            return groupsRight
                    ? of(operands.getFirst(), operators.getFirst(), slice(1, last + 1, spanOf(1)), span)
                    : of(slice(0, last, spanOf(last - 1)), operators.getLast(), operands.getLast(), span);
        }

        private Operation slice(int from, int to, Span covered) {
            return new Operation(operands.subList(from, to + 1), operators.subList(from, to), groupsRight, covered);
        }
    }

    /** Applies one operator of an {@link Operation}. The span covers it and both its sides. */
    interface Combiner<T> {
        T combine(T left, Operator operator, T right, Span span);
    }

    /** The expressions directly inside this one, in the order of the text. */
    default List<Expr> parts() {
        return switch (this) {
            case Numeral _, Truth _, Variable _ -> List.of();
            case Element element -> List.of(element.array(), element.index());
            case Indexing indexing -> List.of(indexing.array(), indexing.index());
            case Conditional choice -> List.of(choice.condition(), choice.whenTrue(), choice.whenFalse());
            case Call call -> call.arguments();
            case Quantifier it -> List.of(it.name(), it.from(), it.to(), it.body());
            case Reference reference -> List.of(reference.place());
            case ArrayLiteral literal -> literal.elements();
            case Length length -> List.of(length.array());
            case Negation negation -> List.of(negation.operand());
            case Complement it -> List.of(it.operand());
            case Slice it ->
                Stream.of(it.array(), it.from(), it.to())
                        .filter(Objects::nonNull)
                        .toList();
            case Not not -> List.of(not.operand());
            case Operation operation -> operation.operands();
        };
    }

    /** Visits this expression and all that it holds, in the order of the text. */
    default void walk(Consumer<Expr> visitor) {
        visitor.accept(this);
        for (Expr part : parts()) {
            part.walk(visitor);
        }
    }

    /** Whether it holds a call or a quantifier, each of which takes steps of its own. */
    default boolean holdsCall() {
        if (this instanceof Call || this instanceof Quantifier) {
            return true;
        }
        for (Expr part : parts()) {
            if (part.holdsCall()) {
                return true;
            }
        }
        return false;
    }

    /** The names that this expression mentions. */
    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        walk(part -> {
            if (part instanceof Variable variable) {
                names.add(variable.name());
            }
        });

        return names;
    }
}
