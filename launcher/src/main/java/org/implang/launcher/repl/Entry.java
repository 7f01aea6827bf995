package org.implang.launcher.repl;

import org.implang.parser.Parser;
import org.implang.parser.SyntaxException;
import org.implang.syntax.Dialect;
import org.implang.syntax.Program;
import org.jspecify.annotations.Nullable;

/** What a text amounts to, as something typed into the REPL. */
sealed interface Entry {
    /** The text may have gained a last semicolon, which some dialects need and nobody types. */
    record Commands(String text, Program program) implements Entry {}

    record Expression(Parser.Expression parsed) implements Entry {}

    record Faulty(SyntaxException error) implements Entry {}

    static Entry of(String text, @Nullable Dialect dialect) {
        SyntaxException error;
        try {
            return new Commands(text, Parser.parse(text, dialect));
        } catch (SyntaxException first) {
            error = first;
        }
        try {
            return new Expression(Parser.parseExpression(text, dialect));
        } catch (SyntaxException second) {
            if (!error.isIncomplete()) {
                return new Faulty(second.reach() > error.reach() ? second : error);
            }
        }
        try {
            // In imp, which needs none, the semicolon would pass for the body of a last `else`.
            Program finished = Parser.parse(text + ";", dialect);
            return finished.dialect() == Dialect.IMP ? new Faulty(error) : new Commands(text + ";", finished);
        } catch (SyntaxException _) {
            return new Faulty(error);
        }
    }

    default boolean isUnfinished() {
        return this instanceof Faulty faulty && faulty.error().isIncomplete();
    }
}
