package org.implang.launcher.mark;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Progress;
import org.implang.launcher.io.TextFiles;
import org.implang.launcher.run.DeepStack;
import org.implang.launcher.run.Selection;
import org.implang.launcher.verify.Proofs;
import org.implang.operations.Choices;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Specification;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;

/** {@code imp test}. */
public final class TestCommand {
    /** A limit of each run: its flag, its option of the language, and its value unless the flag is given. */
    record Limit(Flag flag, String option, String usual) {}

    static final List<Limit> LIMITS = List.of(
            new Limit(Flag.MAX_STEPS, "imp.MaxSteps", "100000000"),
            new Limit(Flag.MAX_MEMORY, "imp.MaxMemory", "256m"),
            new Limit(Flag.MAX_OUTPUT, "imp.MaxOutput", "1m"),
            new Limit(Flag.TIMEOUT, "imp.Timeout", "10s"));

    private static final long USUAL_RUNS = 200;
    private static final int MOST_JOBS = 256;

    private TestCommand() {}

    public static int run(Invocation call, Console console) {
        String format = call.format();
        int jobs = (int) Math.min(MOST_JOBS, positive(call, Flag.JOBS).orElse((long)
                Runtime.getRuntime().availableProcessors()));
        if (call.files().isEmpty()) {
            throw new UsageException("give the files to mark, as in `imp test --tests FOLDER *.imp`");
        }
        Assignment assignment = assignment(call, console);
        Sheet sheet =
                switch (format) {
                    case "json" -> new JsonSheet(console.out());
                    case "csv" -> new CsvSheet(assignment, console.out());
                    case "junit" -> new JunitSheet(console.out());
                    default -> new TextSheet(assignment, call.files(), console.out());
                };
        boolean allPassed = true;
        ExecutorService workers = Executors.newFixedThreadPool(jobs, DeepStack::worker);
        try (Progress progress = new Progress(console, "imp test")) {
            Deque<CompletableFuture<Mark>> marks = call.files().stream()
                    .map(file -> CompletableFuture.supplyAsync(() -> assignment.mark(file), workers))
                    .collect(Collectors.toCollection(ArrayDeque::new));
            while (!marks.isEmpty()) {
                progress.accept(call.files().size() - marks.size() + " of "
                        + call.files().size() + " files marked");
                Mark mark = marks.removeFirst().join();
                progress.clear();
                sheet.add(mark);
                console.out().flush();
                allPassed &= mark.passed();
            }
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof UsageException usage ? usage : failure;
        } finally {
            workers.shutdownNow();
        }
        sheet.end();
        return allPassed ? Status.OK : Status.ERROR;
    }

    private static Optional<Long> positive(Invocation call, Flag flag) {
        Optional<Long> count = call.read(flag, Quantities::count);
        if (count.equals(Optional.of(0L))) {
            throw new UsageException(flag.spelling() + " must be at least 1");
        }
        return count;
    }

    /** Beside {@code --like}, a {@code --requires} alone only says which starts count. */
    private static Assignment assignment(Invocation call, Console console) {
        String folder = call.value(Flag.TESTS);
        String model = call.value(Flag.LIKE);
        Specification contract = call.specification();
        boolean proves = contract.ensures() != null || (contract.requires() != null && model == null);
        if (folder == null && model == null && !proves) {
            throw new UsageException("give something to check: --tests FOLDER, --like MODEL, or --ensures CONDITION");
        } else if (model == null && (call.has(Flag.SHOW) || call.has(Flag.RUNS))) {
            throw new UsageException("--show and --runs are for --like");
        }
        Map<String, String> limits = new HashMap<>(call.polyglotOptions());
        LIMITS.forEach(it -> limits.putIfAbsent(it.option, it.usual));
        List<String> flags = new ArrayList<>(call.arguments(Flag.OF_READING));
        flags.addAll(call.arguments(List.of(Flag.NOTES, Flag.NO_CONTRACTS, Flag.SEED)));
        return new Assignment(
                folder == null ? List.of() : TestCase.readAll(folder, console),
                model == null ? null : model(TextFiles.read(model, console), call, limits),
                proves ? contract : null,
                call.options(),
                limits,
                flags,
                Proofs.of(call, console));
    }

    private static Model model(SourceText text, Invocation call, Map<String, String> limits) {
        try {
            Program program = Resolver.resolve(
                    text, Parser.parse(text, call.options()), new Specification(call.value(Flag.REQUIRES), null));
            return new Model(
                    program,
                    Selection.of(call).names(),
                    positive(call, Flag.RUNS).orElse(USUAL_RUNS),
                    call.read(Flag.SEED, Choices::parseSeed).orElse(0L),
                    limits);
        } catch (SyntaxException error) {
            throw new UsageException("--like: " + text.place(error.diagnostic().offset()) + ": "
                    + error.diagnostic().message());
        }
    }
}
