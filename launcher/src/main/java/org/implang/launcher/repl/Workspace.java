package org.implang.launcher.repl;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.implang.launcher.explain.Subject;
import org.implang.launcher.format.MemoryFormats;
import org.implang.launcher.format.OriginalFormats;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.Text;
import org.implang.launcher.io.UsageException;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.parser.SyntaxException;
import org.implang.semantics.Setting;
import org.implang.semantics.State;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Program;
import org.implang.values.Elements;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/** The REPL's memory and the code that has made it. Runs entries, and shows what they change. */
final class Workspace {
    private final Console console;
    private final Session session;
    private final boolean original;
    private final List<String> code = new ArrayList<>();
    private @Nullable Dialect chosen;
    private Dialect latest = Dialect.IMP;

    /** The last entry that was commands, and the memory that it started from. */
    private @Nullable ProgramText lastText;

    private Map<String, Object> lastMemory = Map.of();

    Workspace(Console console, Session session, @Nullable Dialect dialect, boolean original) {
        this.console = console;
        this.session = session;
        this.chosen = dialect;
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

    Set<String> names() {
        return session.memory().keySet();
    }

    void enter(String text) {
        switch (Entry.of(text, chosen)) {
            case Entry.Commands commands -> run(entry(commands.text()));
            case Entry.Faulty faulty -> Problem.of(faulty.error()).report(entry(text), console);
            case Entry.Expression expression -> {
                entry(text).show(expression.parsed().warnings(), console);
                Outcome outcome =
                        session.evaluate(entry(text), expression.parsed().dialect());
                if (outcome.problem() == null) {
                    outcome.memory().values().forEach(value -> MemoryFormats.line(value, console.out()));
                } else {
                    outcome.problem().report(entry(text), console);
                }
            }
        }
    }

    private ProgramText entry(String text) {
        return ProgramText.ofCode("<entry>", text, chosen);
    }

    void run(ProgramText text) {
        Program program = parse(text);
        if (program == null || program.commands().isEmpty()) {
            return;
        }
        latest = program.dialect();
        lastText = text;
        lastMemory = session.memory();
        code.add(text.text().strip());
        Outcome outcome = session.run(session.source(text, program.dialect()));
        if (outcome.problem() != null) {
            outcome.problem().report(text, console);
        }
        Set<String> named = new HashSet<>();
        Command.walk(program.commands(), command -> command.expressions().forEach(expr -> named.addAll(expr.names())));
        Map<String, Object> changed = new LinkedHashMap<>(outcome.memory());
        changed.entrySet()
                .removeIf(it -> !named.contains(MemoryFormats.nameOf(it.getKey()))
                        || isSame(it.getValue(), lastMemory.get(it.getKey())));
        if (!changed.isEmpty()) {
            OriginalFormats.write(original ? dialect() : Dialect.IMP, changed, console.out());
        }
    }

    private @Nullable Program parse(ProgramText text) {
        try {
            return text.parse(console);
        } catch (SyntaxException error) {
            Problem.of(error).report(text, console);
            return null;
        }
    }

    private static boolean isSame(Object value, @Nullable Object other) {
        if (value instanceof Elements now && other instanceof Elements before) {
            return now.length() == before.length()
                    && IntStream.range(0, now.length()).allMatch(i -> now.get(i).equals(before.get(i)));
        }
        return value.equals(other);
    }

    void printMemory() {
        Output out = console.out();
        out.println(out.style().bold("Parsed code"));
        code.forEach(entry -> entry.lines().forEach(line -> out.println(Text.printable(line))));
        out.println("\n" + out.style().bold("Memory"));
        OriginalFormats.write(chosen != null || original ? dialect() : Dialect.IMP, session.memory(), out);
    }

    void reset() {
        session.clearMemory();
        code.clear();
        lastText = null;
    }

    /** Explains code from the present memory, or with none, the last entry from the memory that it had. Changes nothing. */
    void explain(String text, Consumer<Subject> explanation) {
        ProgramText subject = text.isEmpty()
                ? lastText
                : entry(Entry.of(text, chosen) instanceof Entry.Commands commands ? commands.text() : text);
        if (subject == null) {
            throw new UsageException("give it some code, or enter some first");
        }
        Program program = parse(subject);
        if (program != null) {
            Map<String, Object> memory = new LinkedHashMap<>(text.isEmpty() ? lastMemory : session.memory());
            memory.replaceAll((_, value) -> value instanceof Elements array ? ImpArray.copyOf(array) : value);
            explanation.accept(new Subject(
                    subject, new Setting(program, State.of(memory), Setting.UNLIMITED), Subject.DEFAULT_STEPS, null));
        }
    }
}
