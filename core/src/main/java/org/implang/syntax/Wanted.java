package org.implang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type that each part of an expression is called upon to have. It matters in two dialects: {@code eoli} picks one
 * of a name's variables by it, and {@code rcl} reads a boolean as 1 or 0 unless a boolean is wanted. Null means any.
 */
public final class Wanted {
    private Wanted() {}

    /** What the operands of an operation should be, when the operation as a whole should be {@code whole}. */
    public static @Nullable Type ofOperands(Expr.Operation operation, @Nullable Type whole, Dialect dialect) {
        return switch (operation.level()) {
            case IMPLICATION, OR, AND -> Type.BOOL;
            case COMPARISON ->
                operation.operators().getFirst().isEquality() && !dialect.has(Dialect.Rule.BOOLEANS_READ_AS_INTEGERS)
                        ? firstEvident(operation.operands())
                        : Type.INT;
            case CONCATENATION -> {
                Type type = whole != null && whole.isArray() ? whole : firstEvident(operation.operands());
                yield type != null ? type : Type.EMPTY_ARRAY;
            }
            default -> Type.INT;
        };
    }

    public static @Nullable Type ofElements(Expr.ArrayLiteral literal, @Nullable Type whole) {
        return whole == Type.INT_ARRAY || whole == Type.BOOL_ARRAY ? whole.element() : firstEvident(literal.elements());
    }

    /** What the array in {@code a[i]} should be, when the element should be {@code element}. */
    public static Type ofArray(@Nullable Type element) {
        return element == Type.BOOL ? Type.BOOL_ARRAY : Type.INT_ARRAY;
    }

    /** The type that an expression has whatever the memory holds, if its form shows one. */
    public static @Nullable Type evident(Expr expr) {
        return switch (expr) {
            case Expr.Place _, Expr.Indexing _, Expr.Reference _, Expr.Call _, Expr.Conditional _ -> null;
            case Expr.Numeral _, Expr.Length _, Expr.Negation _, Expr.Complement _ -> Type.INT;
            case Expr.Slice _ -> Type.EMPTY_ARRAY;
            case Expr.Truth _, Expr.Not _, Expr.Quantifier _ -> Type.BOOL;
            case Expr.ArrayLiteral literal -> {
                Type element = firstEvident(literal.elements());
                yield element == null ? Type.EMPTY_ARRAY : element.array();
            }
            case Expr.Operation operation ->
                switch (operation.level()) {
                    case IMPLICATION, OR, AND, COMPARISON -> Type.BOOL;
                    case CONCATENATION -> firstEvident(operation.operands());
                    default -> Type.INT;
                };
        };
    }

    private static @Nullable Type firstEvident(List<Expr> exprs) {
        Type found = null;
        for (Expr expr : exprs) {
            Type type = evident(expr);
            if (type != null && type != Type.EMPTY_ARRAY) {
                return type;
            }
            found = type == null ? found : type;
        }
        return found;
    }
}
