package org.implang.parser.hints;

import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Printer;

/** Warns where a dialect groups an expression so that its value can differ from the one it has in {@code imp}. */
public final class Groupings {
    private static final int WIDTH = 70;

    private Groupings() {}

    public static void check(Expr.Operation operation, Tokens tokens) {
        if (operation.groupsRight() && operation.level() != Level.POWER && operation.dependsOnGrouping()) {
            warn(operation, tokens);
        }
    }

    /** Printing in {@code imp} spells out the grouping with parentheses. */
    public static void warn(Expr expr, Tokens tokens) {
        String grouped = new Printer(Dialect.IMP).expression(expr, WIDTH);
        tokens.warn(tokens.dialect().id() + " groups this as `" + grouped + "`", expr.span());
    }
}
