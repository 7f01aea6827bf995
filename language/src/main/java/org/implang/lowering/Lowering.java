package org.implang.lowering;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import java.util.Set;
import org.implang.ImpLanguage;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.ProgramRootNode;
import org.implang.nodes.command.BlockNode;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Program;
import org.implang.syntax.Span;

/** Builds the root node of a parsed text. */
public final class Lowering {
    private Lowering() {}

    public static RootNode program(ImpLanguage language, Source source, Program program, boolean countsSteps) {
        ImpRootNode.Origin origin = new ImpRootNode.Origin(language, source, program.dialect());
        Scopes scopes = new Scopes(program.dialect(), Widths.narrowNames(program.commands()), countsSteps);
        CommandNode commands = new CommandLowering(origin, scopes).program(program.commands());
        CommandNode body = new BlockNode(new Span(0, source.getLength()), new CommandNode[] {commands});
        return new ProgramRootNode(origin, scopes.layout(program.alsoWhile()), body, null);
    }

    public static RootNode expression(ImpLanguage language, Source source, Expr expr, Dialect dialect) {
        Scopes scopes = new Scopes(dialect, Set.of(), false);
        // In the REPL and the debugger a bare name shows what it holds, whatever the dialect would make of it.
        ExpressionLowering lowering = new ExpressionLowering(dialect, scopes);
        ExpressionNode result = expr instanceof Expr.Variable variable
                ? lowering.plainRead(variable, null)
                : lowering.value(expr, null, true);
        CommandNode nothing = new BlockNode(expr.span(), new CommandNode[0]);
        return new ProgramRootNode(
                new ImpRootNode.Origin(language, source, dialect), scopes.layout(false), nothing, result);
    }
}
