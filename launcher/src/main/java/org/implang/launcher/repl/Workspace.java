package org.implang.launcher.repl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.explain.Subject;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.run.Listing;
import org.implang.launcher.run.MemoryFormats;
import org.implang.launcher.run.OriginalFormats;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.operations.Input;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Specification;
import org.implang.semantics.Setting;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.values.Elements;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** The REPL's memory and the code that has made it. Runs entries, and shows what they change. */
final class Workspace {
    private static final int MOST_ROWS_COMPARED = 100_000;
    private final Console console;
    private final Session session;
    private final boolean original;
    private final Input input;
    private final Options options;

    /** The text of each function that has been defined, which the rules need. */
    private final Map<String, String> definitions = new LinkedHashMap<>();

    private final Map<String, Dialect> dialects = new HashMap<>();
    private final List<String> code = new ArrayList<>();
    private @Nullable Dialect chosen;
    private Dialect latest = Dialect.IMP;

    /** The last entry that was commands, and the memory that it started from. */
    private @Nullable SourceText lastText;

    private Map<String, Object> lastMemory = Map.of();

    Workspace(Console console, Session session, Input input, Options options, boolean original) {
        this.options = options;
        this.input = input;
        this.console = console;
        this.session = session;
        this.chosen = options.dialect();
        this.original = original;
    }

    /** Null if each entry's dialect is detected. */
    @Nullable
    Dialect chosenDialect() {
        return chosen;
    }

    void choose(@Nullable Dialect dialect) {
        chosen = dialect;
    }

    /** The chosen dialect, or else that of the latest entry. */
    Dialect dialect() {
        return chosen != null ? chosen : latest;
    }

    Set<String> variables() {
        return session.memory().keySet();
    }

    Set<String> names() {
        return Stream.concat(variables().stream(), definitions.keySet().stream())
                .collect(Collectors.toSet());
    }

    void enter(String text) {
        switch (Entry.of(text, chosen)) {
            case Entry.Commands commands -> run(entry(commands.text()));
            case Entry.Faulty faulty -> console.report(faulty.error().diagnostic(), entry(text));
            case Entry.Expression expression -> {
                console.reportAll(expression.parsed().warnings(), entry(text));
                input.discard();
                Outcome outcome =
                        session.evaluate(entry(text), expression.parsed().dialect());
                if (outcome.problem() == null) {
                    outcome.memory().values().forEach(value -> list(out -> MemoryFormats.line(value, out)));
                } else {
                    outcome.report(entry(text), console);
                }
            }
        }
    }

    private static SourceText entry(String text) {
        return new SourceText("<entry>", text);
    }

    void run(SourceText text) {
        Program program = parse(text);
        if (program == null || program.syntax().isEmpty()) {
            return;
        }
        latest = program.syntax().dialect();
        lastText = text;
        lastMemory = session.memory();
        code.add(text.text().strip());
        program.syntax().functions().forEach(function -> {
            definitions.put(function.name(), text.text(function.span()));
            dialects.put(function.name(), latest);
        });
        input.discard();
        Outcome outcome = session.run(session.source(program));
        outcome.report(text, console);
        Map<String, Object> changed = new LinkedHashMap<>(outcome.memory());
        changed.entrySet()
                .removeIf(it -> !program.top().has(Values.nameOf(it.getKey()))
                        || isSame(it.getValue(), lastMemory.get(it.getKey()), new int[] {MOST_ROWS_COMPARED}));
        if (!changed.isEmpty()) {
            list(out -> OriginalFormats.write(original ? dialect() : Dialect.IMP, changed, out));
        }
    }

    private @Nullable Program parse(SourceText text) {
        try {
            return Programs.parse(text, options.in(chosen), Specification.NONE, Map.of(), console);
        } catch (SyntaxException error) {
            console.report(error.diagnostic(), text);
            return null;
        }
    }

    private void list(Consumer<Output> writer) {
        try (Listing listing = session.listing()) {
            writer.accept(listing);
            listing.reportProblem();
        }
    }

    /** Arrays of too many rows count as changed, since shared rows can make a comparison endless. */
    private static boolean isSame(Object value, @Nullable Object other, int[] rowsLeft) {
        if (value instanceof Elements now && other instanceof Elements before) {
            return rowsLeft[0]-- > 0
                    && now.length() == before.length()
                    && IntStream.range(0, now.length()).allMatch(i -> isSame(now.get(i), before.get(i), rowsLeft));
        }
        return value.equals(other);
    }

    void printMemory() {
        Output out = console.out();
        out.println(out.style().bold("Parsed code"));
        code.forEach(entry -> entry.lines().forEach(line -> out.println(Text.printable(line))));
        out.println("\n" + out.style().bold("Memory"));
        listMemory();
    }

    void listVariables() {
        if (variables().isEmpty()) {
            console.out().println("There are no variables yet.");
        }
        listMemory();
    }

    private void listMemory() {
        list(listing ->
                OriginalFormats.write(chosen != null || original ? dialect() : Dialect.IMP, session.memory(), listing));
    }

    void reset() {
        session.clearMemory(true);
        code.clear();
        definitions.clear();
        lastText = null;
    }

    /** Explains code from the present memory, or with none, the last entry from the memory that it had. Changes nothing. */
    void explain(String text, Function<Subject, @Nullable Diagnostic> explanation) {
        SourceText subject = text.isEmpty()
                ? lastText
                : entry(Entry.of(text, chosen) instanceof Entry.Commands commands ? commands.text() : text);
        if (subject == null) {
            throw new UsageException("give it some code, or enter some first");
        }
        Program program = withFunctions(parse(subject));
        input.discard();
        if (program != null) {
            Map<String, Object> memory = new LinkedHashMap<>(text.isEmpty() ? lastMemory : session.memory());
            memory.replaceAll((_, value) -> value instanceof Elements array ? ImpArray.copyOf(array) : value);
            console.report(
                    explanation.apply(new Subject(
                            new Setting(program, memory, input, Setting.UNLIMITED), Subject.DEFAULT_STEPS, null)),
                    program.text());
        }
    }

    /** The program, followed by the functions of earlier entries. */
    private @Nullable Program withFunctions(@Nullable Program program) {
        if (program == null || definitions.isEmpty()) {
            return program;
        }
        Map<String, String> earlier = new LinkedHashMap<>(definitions);
        earlier.keySet().removeIf(name -> program.function(name) != null || dialects.get(name) != program.dialect());
        if (earlier.isEmpty()) {
            return program;
        }
        SourceText whole = new SourceText(
                program.text().name(), program.text().text() + "\n;\n" + String.join("\n", earlier.values()));
        try {
            return Resolver.resolve(whole, Parser.parse(whole, program.options().in(program.dialect())));
        } catch (SyntaxException _) {
            throw new UsageException(
                    "this and the earlier procedures are written in different styles, so they cannot be explained together");
        }
    }
}
