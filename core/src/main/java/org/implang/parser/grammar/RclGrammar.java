package org.implang.parser.grammar;

import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.SourceText;

/** RCL: no declarations, and {@code ++} and {@code --} only as the step of a {@code for}. */
final class RclGrammar extends BraceGrammar {
    RclGrammar(SourceText text) {
        super(text, Dialect.RCL);
    }

    @Override
    void simple(List<Command> into) {
        into.add(skipOrAssignment());
    }

    @Override
    void forStart(List<Command> into) {
        into.add(assignment());
    }

    @Override
    void forStep(List<Command> into) {
        Command step = assignmentOrIncrement();
        into.add(step);
        if (step instanceof Command.Assign) {
            tokens.accept(";");
        }
    }
}
