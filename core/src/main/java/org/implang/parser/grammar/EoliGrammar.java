package org.implang.parser.grammar;

import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.SourceText;

/** EOLI: optional declarations, arrays, and conditions that need no parentheses. */
final class EoliGrammar extends BraceGrammar {
    EoliGrammar(SourceText text) {
        super(text, Dialect.EOLI);
    }

    @Override
    void simple(List<Command> into) {
        into.add(atType() ? declaration() : skipOrAssignment());
    }

    @Override
    Expr condition() {
        return expressions.condition();
    }
}
