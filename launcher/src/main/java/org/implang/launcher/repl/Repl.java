package org.implang.launcher.repl;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.explain.output.Output;
import org.implang.explain.output.Resources;
import org.implang.explain.trace.TextTrace;
import org.implang.explain.trace.Trace;
import org.implang.explain.tree.TextTree;
import org.implang.explain.tree.Tree;
import org.implang.explain.tree.TreeNotation;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.io.TextFiles;
import org.implang.launcher.run.Session;
import org.implang.operations.Arithmetic;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Dialect;
import org.implang.syntax.Names;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** Reads entries until the input ends, and carries out the REPL's own commands. */
public final class Repl {
    private static final String EXAMPLES = "== examples\n";

    private final Console console;
    private final Workspace workspace;

    private @Nullable String loaded;

    private Repl(Console console, Workspace workspace) {
        this.console = console;
        this.workspace = workspace;
    }

    /** {@code imp repl}, and {@code imp} alone at a terminal. */
    public static int run(Invocation call, Console console) {
        if (call.has(Flag.QUIET) || call.has(Flag.SHOW)) {
            throw new UsageException("--show and --quiet need a program: a file, -e CODE, or - for standard input");
        }
        boolean original = call.oneOf(Flag.FORMAT, "text", "original").equals("original");
        Map<String, Object> inputs = call.inputs(Arithmetic.of(call.options()));
        Programs.warnOfInputsOutOfRange(call.inputs(), Arithmetic.of(call.options()), console);
        AtomicReference<Workspace> workspace = new AtomicReference<>();
        try (Lines lines = open(console, () -> workspace.get().names())) {
            Entries entries = new Entries(lines);
            StandardInput in = StandardInput.of(new TypedInput(entries, console));
            try (Session session = Session.open(console, in, console.out(), call.polyglotOptions())) {
                session.set(inputs);
                workspace.set(new Workspace(console, session, in.input(), call.options(), original));
                return new Repl(console, workspace.get()).converse(lines, entries);
            }
        }
    }

    private int converse(Lines lines, Entries entries) {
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
                entries.cancel();
            }
        }
        return console.isExiting() ? Status.INTERRUPTED : Status.OK;
    }

    private static Lines open(Console console, Supplier<Set<String>> names) {
        if (!console.isInteractive() || !console.out().isTerminal()) {
            return new PipeLines(console.in());
        }
        console.out().println("imp: type a command or an expression. `help` lists the rest, and Ctrl-D leaves.");
        try {
            return new TerminalLines(console, names);
        } catch (IOException failure) {
            throw new UsageException("the terminal cannot be set up: " + failure.getMessage());
        }
    }

    /** Says whether the REPL goes on. */
    private boolean handle(String text) {
        Directive directive = Directive.of(text);
        // Without its colon, a command gives way to a variable of the same name, unless it is the way out.
        boolean shadowed = directive != null
                && workspace.variables().contains(text.strip())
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
            case "help" -> out.print(Resources.read(Repl.class.getResourceAsStream("help.txt")));
            case "syntax" -> out.print(reference().split(EXAMPLES, 2)[0]);
            case "examples" -> out.print(reference().split(EXAMPLES, 2)[1]);
            case "vars" -> workspace.listVariables();
            case "printmem" -> workspace.printMemory();
            case "reset" -> workspace.reset();
            case "load" -> load(argument);
            case "reload" -> {
                if (loaded == null) {
                    throw new UsageException("no file has been loaded yet");
                }
                load(loaded);
            }
            case "dialect" -> dialect(argument);
            case "trace" ->
                workspace.explain(
                        argument,
                        subject -> new Trace(subject, SmallStep.Rules.DIRECT).write(new TextTrace(subject, out)));
            case "tree" ->
                workspace.explain(
                        argument,
                        subject -> Tree.write(
                                subject, TreeNotation.USUAL, false, tree -> TextTree.write(tree, out), console::error));
            default -> {
                return false;
            }
        }
        return true;
    }

    private String reference() {
        return Resources.read(Repl.class.getResourceAsStream(workspace.dialect().id() + ".txt"));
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
    private void load(String argument) {
        String name = argument.matches("\".*\"|'.*'") ? argument.substring(1, argument.length() - 1) : argument;
        if (name.isEmpty() || name.equals("-")) {
            throw new UsageException("give it a file's name");
        }
        String path = Home.expand(name);
        String found = Stream.of(path, path + ".txt", path + ".imp")
                .filter(it -> new File(it).isFile())
                .findFirst()
                .orElse(path);
        SourceText text = TextFiles.read(found, console);
        loaded = argument;
        workspace.run(text);
    }
}
