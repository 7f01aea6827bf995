package org.implang.launcher;

import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Request;
import org.implang.launcher.cli.Status;
import org.implang.launcher.explain.ExplainCommands;
import org.implang.launcher.explain.ExploreCommand;
import org.implang.launcher.inspect.AnalyzeCommand;
import org.implang.launcher.inspect.AstCommand;
import org.implang.launcher.inspect.CheckCommand;
import org.implang.launcher.inspect.ConvertCommand;
import org.implang.launcher.inspect.FormatCommand;
import org.implang.launcher.io.Console;
import org.implang.launcher.lsp.Server;
import org.implang.launcher.mark.TestCommand;
import org.implang.launcher.measure.BenchCommand;
import org.implang.launcher.measure.ProfileCommand;
import org.implang.launcher.repl.Repl;
import org.implang.launcher.run.RunCommand;
import org.implang.launcher.run.Session;
import org.implang.launcher.verify.EquivCommand;
import org.implang.launcher.verify.VerifyCommand;

/** Hands a request to the class that carries it out. */
final class Commands {
    private Commands() {}

    /** Gives the exit status. */
    static int run(Request request, Console console) {
        return switch (request) {
            case Request.Help help -> answer(help.text(), console);
            case Request.Version _ -> answer(Session.version(), console);
            case Invocation call -> invoke(call, console);
        };
    }

    private static int invoke(Invocation call, Console console) {
        return switch (call.command()) {
            case RUN ->
                call.namesProgram() || !console.isInteractive()
                        ? RunCommand.run(call, console)
                        : Repl.run(call, console);
            case REPL -> Repl.run(call, console);
            case CHECK -> CheckCommand.run(call, console);
            case VERIFY -> VerifyCommand.run(call, console);
            case EQUIV -> EquivCommand.run(call, console);
            case FMT -> FormatCommand.run(call, console);
            case LSP -> Server.run(call, console);
            case AST -> AstCommand.run(call, console);
            case CONVERT -> ConvertCommand.run(call, console);
            case TRACE -> ExplainCommands.trace(call, console);
            case TREE -> ExplainCommands.tree(call, console);
            case EXPLORE -> ExploreCommand.run(call, console);
            case ANALYZE -> AnalyzeCommand.run(call, console);
            case TEST -> TestCommand.run(call, console);
            case PROFILE -> ProfileCommand.run(call, console);
            case BENCH -> BenchCommand.run(call, console);
        };
    }

    private static int answer(String text, Console console) {
        console.out().print(text);
        return Status.OK;
    }
}
