package org.implang.parser.grammar;

import java.util.List;
import org.implang.parser.lexer.Token;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.SourceText;

/** IMPure: every variable is declared, with a value. */
final class ImpureGrammar extends BraceGrammar {
    ImpureGrammar(SourceText text) {
        super(text, Dialect.IMPURE);
    }

    @Override
    void simple(List<Command> into) {
        Token first = tokens.current();
        if (atType()) {
            into.add(new Command.Declare(type(), expressions.variable(), assignedValue(), tokens.since(first)));
        } else if (acceptKeyword("array")) {
            into.add(new Command.DeclareArray(expressions.variable(), assignedValue(), tokens.since(first)));
        } else {
            into.add(skipOrAssignment());
        }
    }

    @Override
    boolean hasFor() {
        return false;
    }
}
