package org.implang.optimizer.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Symbol;

/**
 * Finds the operation that can take an array over from a place: a call, a {@code ++} or a slice that has the place as an operand, and
 * holds every mention of its variable that is still to come. Once such an operation's operands have been evaluated, nothing reads the place again.
 */
public final class Consumers {
    private Consumers() {}

    /** There is at most one for each way through the conditional expressions of the value. */
    public static List<Expression> of(Expression.Place place, Expression value) {
        if (value instanceof Expression.Conditional choice) {
            return Stream.of(choice.whenTrue(), choice.whenFalse())
                    .flatMap(branch -> of(place, branch).stream())
                    .toList();
        } else if (value instanceof Expression.Quantifier || value instanceof Expression.Place) {
            // A body runs many times, and an element is read after its index.
            return List.of();
        }
        List<Expression> mentions = value.parts().stream()
                .filter(part -> mentions(part, place.symbol()))
                .toList();
        boolean consumes = value instanceof Expression.Concatenation
                || value instanceof Expression.Slice
                || (value instanceof Expression.Call call && call.builtin() == null);
        if (consumes
                && mentions.stream()
                        .anyMatch(part -> part instanceof Expression.Place
                                && part.placeless().equals(place.placeless()))) {
            return mentions.stream()
                            .anyMatch(part -> part instanceof Expression.Reference || reachesAround(part, place))
                    ? List.of()
                    : List.of(value);
        }
        return mentions.size() == 1 || (!mentions.isEmpty() && holdsEarlierMentions(value, mentions))
                ? of(place, mentions.getLast())
                : List.of();
    }

    /** In {@code [[s[0]], s[1..]]} the first literal has been built, and holds what it has read, before the slice is taken. */
    private static boolean holdsEarlierMentions(Expression value, List<Expression> mentions) {
        return value instanceof Expression.ArrayLiteral
                && mentions.subList(0, mentions.size() - 1).stream()
                        .allMatch(Expression.ArrayLiteral.class::isInstance);
    }

    public static boolean mentions(Expression expression, Symbol symbol) {
        return expression instanceof Expression.Variable variable
                ? variable.symbol().equals(symbol)
                : expression.parts().stream().anyMatch(part -> mentions(part, symbol));
    }

    /** Whether it may give an array that has the place inside it, and so would show a change to it. */
    private static boolean reachesAround(Expression expression, Expression.Place place) {
        if (expression instanceof Expression.Place other) {
            return other.symbol().equals(place.symbol())
                    && other.indices().size() < place.indices().size();
        }
        return !(expression instanceof Expression.Length)
                && expression.parts().stream().anyMatch(part -> reachesAround(part, place));
    }
}
