package org.implang.launcher.repl;

import java.io.File;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.Resources;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.UsageException;
import org.implang.launcher.run.Session;
import org.implang.launcher.trace.TextTrace;
import org.implang.launcher.trace.Trace;
import org.implang.launcher.tree.TextTree;
import org.implang.launcher.tree.Tree;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Dialect;
import org.implang.syntax.Names;
import org.jspecify.annotations.Nullable;

/** Reads entries until the input ends, and carries out the REPL's own commands. */
public final class Repl {
    private static final String EXAMPLES = "== examples\n";

    private final Console console;
    private final Workspace workspace;

    /** With a null dialect, each entry's is detected. With {@code original}, memories are in the dialect's own format. */
    public Repl(Console console, Session session, @Nullable Dialect dialect, boolean original) {
        this.console = console;
        this.workspace = new Workspace(console, session, dialect, original);
    }

    public int run() {
        try (Lines lines = open()) {
            Entries entries = new Entries(lines);
            boolean goesOn = true;
            while (goesOn && !console.isExiting()) {
                console.out().flush();
                try {
                    String text = entries.next(workspace.chosenDialect());
                    if (text != null && !text.isBlank()) {
                        lines.remember(text);
                    }
                    goesOn = text != null && handle(text);
                } catch (Lines.Cancelled _) {
                    entries = new Entries(lines);
                }
            }
        }
        return console.isExiting() ? Status.INTERRUPTED : Status.OK;
    }

    private Lines open() {
        if (!console.isInteractive() || !console.out().isTerminal()) {
            return new PipeLines(console.in());
        }
        console.out().println("imp: type a command or an expression. `help` lists the rest, and Ctrl-D leaves.");
        try {
            return new TerminalLines(console, workspace::names);
        } catch (IOException failure) {
            throw new UsageException("the terminal cannot be set up: " + failure.getMessage());
        }
    }

    /** Says whether the REPL goes on. */
    private boolean handle(String text) {
        Directive directive = Directive.of(text);
        // Without its colon, a command gives way to a variable of the same name, unless it is the way out.
        boolean shadowed = directive != null
                && workspace.names().contains(text.strip())
                && !Set.of("quit", "help", "printmem").contains(text.strip());
        if (directive == null || shadowed) {
            workspace.enter(text);
            return true;
        }
        try {
            return obey(directive);
        } catch (UsageException mistake) {
            console.out().flush();
            console.error(directive.name() + ": " + mistake.getMessage());
            return true;
        }
    }

    private boolean obey(Directive directive) {
        if (!Directive.NAMES.contains(directive.name())) {
            String similar = Names.similar(directive.name(), Directive.NAMES);
            throw new UsageException("there is no such command; "
                    + (similar == null ? "`help` lists them" : "did you mean `:" + similar + "`?"));
        } else if (directive.hasStrayArgument()) {
            throw new UsageException("it takes nothing after it");
        }
        Output out = console.out();
        String argument = directive.argument();
        switch (directive.name()) {
            case "help" -> out.print(Resources.read(Repl.class, "help.txt"));
            case "syntax" -> out.print(reference().split(EXAMPLES, 2)[0]);
            case "examples" -> out.print(reference().split(EXAMPLES, 2)[1]);
            case "printmem" -> workspace.printMemory();
            case "reset" -> workspace.reset();
            case "load" -> workspace.run(file(argument));
            case "dialect" -> dialect(argument);
            case "trace" ->
                workspace.explain(
                        argument,
                        subject ->
                                new Trace(subject, SmallStep.Rules.DIRECT).write(new TextTrace(subject, out), console));
            case "tree" -> workspace.explain(argument, subject -> Tree.write(subject, false, TextTree::write, console));
            default -> {
                return false;
            }
        }
        return true;
    }

    private String reference() {
        return Resources.read(Repl.class, workspace.dialect().id() + ".txt");
    }

    private void dialect(String name) {
        if (!name.isEmpty()) {
            workspace.choose(
                    name.equals("auto") ? null : UsageException.reading("auto or a name", () -> Dialect.named(name)));
        }
        console.out()
                .println(
                        workspace.chosenDialect() == null
                                ? "Each entry's dialect is detected."
                                : "The dialect is " + workspace.dialect().id() + ".");
    }

    /** EOLI's users leave out the {@code .txt}. */
    private ProgramText file(String argument) {
        String name = argument.matches("\".*\"|'.*'") ? argument.substring(1, argument.length() - 1) : argument;
        if (name.isEmpty() || name.equals("-")) {
            throw new UsageException("give it a file's name");
        }
        String path = name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name;
        String found = Stream.of(path, path + ".txt", path + ".imp")
                .filter(it -> new File(it).isFile())
                .findFirst()
                .orElse(path);
        return ProgramText.read(found, console, workspace.chosenDialect());
    }
}
