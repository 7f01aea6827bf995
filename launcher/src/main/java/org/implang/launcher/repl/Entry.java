package org.implang.launcher.repl;

import org.implang.parser.Parser;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** What a text amounts to, as something typed into the REPL. */
sealed interface Entry {
    /** The text may have gained a last semicolon, which some dialects need and nobody types. */
    record Commands(String text, SyntaxTree program) implements Entry {}

    record Expression(Parser.ParsedExpr parsed) implements Entry {}

    record Faulty(SyntaxException error) implements Entry {}

    static Entry of(String text, @Nullable Dialect dialect) {
        SyntaxException error;
        try {
            SyntaxTree program = Parser.parse(text, dialect);
            // A lone call shows its value, if it gives one.
            boolean loneCall = program.functions().isEmpty()
                    && program.commands().size() == 1
                    && program.commands().getFirst() instanceof Command.Invoke invoke
                    && !invoke.call().references().contains(true)
                    && text.substring(invoke.span().end()).isBlank()
                    && text.substring(0, invoke.span().start()).isBlank();
            return loneCall ? new Expression(Parser.parseExpression(text, Dialect.IMP)) : new Commands(text, program);
        } catch (SyntaxException first) {
            error = first;
        }
        if (error.isIncomplete() && text.matches("(?s)\\s*(if|while)\\s*\\(.*")) {
            // As an expression, this would be a call.
            return finishing(text, dialect, error);
        }
        // The dialect while would read `x = 1 # note` as two comparisons.
        boolean looksLikeImp = dialect == null && text.matches("(?s).*#.*|[^<>=!:(]*(\\[.*])?\\s*=[^=].*");
        try {
            return new Expression(Parser.parseExpression(text, looksLikeImp ? Dialect.IMP : dialect));
        } catch (SyntaxException second) {
            if (!error.isIncomplete()) {
                return new Faulty(second.reach() > error.reach() ? second : error);
            }
        }
        return finishing(text, dialect, error);
    }

    private static Entry finishing(String text, @Nullable Dialect dialect, SyntaxException error) {
        try {
            // In imp, which needs none, the semicolon would pass for the body of a last `else`.
            SyntaxTree finished = Parser.parse(text + ";", dialect);
            return finished.dialect() == Dialect.IMP ? new Faulty(error) : new Commands(text + ";", finished);
        } catch (SyntaxException _) {
            return new Faulty(error);
        }
    }

    default boolean isUnfinished() {
        return this instanceof Faulty faulty && faulty.error().isIncomplete();
    }
}
