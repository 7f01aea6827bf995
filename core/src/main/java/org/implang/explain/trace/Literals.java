package org.implang.explain.trace;

import java.util.List;
import java.util.Objects;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Fault;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** Reads a value that is written as an {@code imp} literal. */
public final class Literals {
    private Literals() {}

    /** Throws an {@link IllegalArgumentException} if the text is no literal. */
    public static Object parse(String text) {
        try {
            Object value = value(Parser.parseExpression(text, Dialect.IMP).expr());
            if (value != null) {
                return value;
            }
        } catch (Fault fault) {
            throw new IllegalArgumentException(fault.reason(), fault);
        } catch (SyntaxException _) {
            // The message below says more to someone who is not writing a program.
        }
        throw new IllegalArgumentException(
                "`" + Printer.cut(text, 60) + "` is not a value; write one such as 10, -3, True or [3,1,2]");
    }

    /** Cuts {@code x=[5,6],y=7} at each comma that a name and {@code =} follow, which no value holds. */
    public static List<String> assignments(String text) {
        return List.of(text.split(",(?=[^,=\\[\\]]*=)", -1));
    }

    private static @Nullable Object value(Expr expr) {
        return switch (expr) {
            case Expr.Numeral numeral -> Integers.of(numeral.value());
            case Expr.Negation(Expr.Numeral numeral, Span _) ->
                Integers.of(numeral.value().negate());
            case Expr.Truth truth -> truth.value();
            case Expr.ArrayLiteral literal -> {
                List<Object> elements = literal.elements().stream()
                        .map(Literals::value)
                        .filter(Objects::nonNull)
                        .toList();
                yield elements.size() == literal.elements().size() ? ImpArray.ofElements(elements) : null;
            }
            default -> null;
        };
    }
}
