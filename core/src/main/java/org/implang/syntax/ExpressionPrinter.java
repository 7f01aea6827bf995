package org.implang.syntax;

import java.util.List;
import org.implang.syntax.Notation.Trait;

/** Writes expressions in a dialect's notation, with the parentheses that make it read them back the same. */
final class ExpressionPrinter {
    private final Dialect dialect;
    private final Notation notation;
    private final StringBuilder out;
    private final int limit;

    /** Stops soon after {@code out} has grown past {@code limit} characters. */
    ExpressionPrinter(Dialect dialect, StringBuilder out, int limit) {
        this.dialect = dialect;
        this.notation = Notation.of(dialect);
        this.out = out;
        this.limit = limit;
    }

    void print(Item item) {
        if (out.length() > limit) {
            return;
        }
        boolean braces = notation.has(Trait.BRACE_ARRAYS);
        switch (item) {
            case Item.Text text -> string(text.value());
            case Expr.Numeral numeral -> out.append(numeral.value());
            case Expr.Truth truth ->
                out.append(dialect == Dialect.WHILE ? truth.value() : truth.value() ? "True" : "False");
            case Expr.Variable variable -> out.append(variable.name());
            case Expr.Indexing indexing -> {
                operand(indexing.array(), Level.ATOM);
                list("[", List.of(indexing.index()), "]");
            }
            case Expr.Slice it -> {
                operand(it.array(), Level.ATOM);
                list("[", it.from() == null ? List.of() : List.of(it.from()), "..");
                list("", it.to() == null ? List.of() : List.of(it.to()), "]");
            }
            case Expr.Complement it -> {
                out.append('~');
                operand(it.operand(), Level.SIGN);
            }
            case Expr.Quantifier it -> {
                list(it.word() + " ", List.of(it.name()), "");
                range(it.from(), it.to());
                list(": ", List.of(it.body()), "");
            }
            case Expr.Element element -> {
                print(element.array());
                list(braces ? "{" : "[", List.of(element.index()), braces ? "}" : "]");
            }
            case Expr.ArrayLiteral literal -> list(braces ? "{" : "[", literal.elements(), braces ? "}" : "]");
            case Expr.Call call
            when Builtin.named(call.name()) == Builtin.READ -> out.append(dialect == Dialect.WHILE ? "read" : "read()");
            case Expr.Call call
            when Builtin.named(call.name()) == Builtin.FACTORIAL -> {
                operand(call.arguments().getFirst(), Level.ATOM);
                out.append('!');
            }
            case Expr.Call call -> list(call.name() + "(", call.arguments(), ")");
            case Expr.Reference reference -> list("&", List.of(reference.place()), "");
            case Expr.Conditional choice -> {
                operand(choice.condition(), Level.IMPLICATION);
                list(" ? ", List.of(choice.whenTrue()), " : ");
                print(choice.whenFalse());
            }
            case Expr.Length length -> list("len(", List.of(length.array()), ")");
            case Expr.Negation negation -> {
                out.append('-');
                operand(negation.operand(), notation.has(Trait.SIGN_BINDS_TIGHTEST) ? Level.ATOM : Level.POWER);
            }
            case Expr.Not not -> {
                String symbol = notation.notSymbols().getFirst();
                out.append(symbol).append(symbol.equals("!") ? "" : " ");
                operand(not.operand(), not.operand() instanceof Expr.Not ? Level.OR : Level.SIGN);
            }
            case Expr.Operation operation -> operation(operation);
        }
    }

    void list(String open, List<? extends Item> items, String close) {
        out.append(open);
        for (int i = 0; i < items.size() && out.length() <= limit; i++) {
            out.append(i == 0 ? "" : ", ");
            print(items.get(i));
        }
        out.append(close);
    }

    void range(Expr from, Expr to) {
        out.append(" in ");
        operand(from, Level.BIT_OR);
        out.append("..");
        operand(to, Level.BIT_OR);
    }

    private void operation(Expr.Operation operation) {
        if (operation.operands().size() > 2 && operation.groupsRight() != notation.groupsRight(operation.level())) {
            operation(operation.asPair());
            return;
        }
        Level loosest = operation.level().tighter();
        operand(operation.operands().getFirst(), loosest);
        for (int i = 0; i < operation.operators().size() && out.length() <= limit; i++) {
            out.append(' ')
                    .append(notation.spelling(operation.operators().get(i)))
                    .append(' ');
            operand(operation.operands().get(i + 1), loosest);
        }
    }

    private void operand(Expr expr, Level loosest) {
        boolean bare = !level(expr).isLooserThan(loosest);
        out.append(bare ? "" : "(");
        print(expr);
        out.append(bare ? "" : ")");
    }

    private Level level(Expr expr) {
        return switch (expr) {
            case Expr.Operation operation -> operation.level();
            case Expr.Not _ -> notation.has(Trait.NOT_TAKES_ALL) ? Level.OR : Level.NOT;
            case Expr.Negation _, Expr.Complement _ -> Level.SIGN;
            case Expr.Conditional _, Expr.Quantifier _ -> Level.CONDITIONAL;
            default -> Level.ATOM;
        };
    }

    private void string(String value) {
        String escaped = value.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n")
                .replace("\t", "\\t");
        out.append('"').append(escaped).append('"');
    }
}
