package org.implang.launcher.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Source;
import org.implang.explore.Bounds;
import org.implang.explore.Exploration;
import org.implang.launcher.NeedsSolver;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.run.Session;
import org.implang.operations.Choices;
import org.implang.operations.Input;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.semantics.Setting;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.testing.RandomChoices;
import org.implang.values.Values;
import org.implang.verify.Equivalence;
import org.implang.verify.Report;
import org.implang.verify.Verifier;
import org.implang.verify.runs.Runner;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Solver;
import org.implang.verify.translation.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The hunt for false proofs: no program that is proved fails on any of many inputs. The properties {@code imp.claims},
 * {@code imp.seed} and {@code imp.millis}, the time for each proof, make a longer run.
 */
@ExtendWith(NeedsSolver.class)
class SoundnessTest {
    private static final int INPUTS = 100;
    private static final long MILLIS = Long.getLong("imp.millis", 400);

    private final StandardInput in = StandardInput.of((_, _) -> -1);
    private final OutputStream nowhere = OutputStream.nullOutputStream();
    private final Console console = Console.of(in, nowhere, nowhere);
    private final EngineRunner runner = new EngineRunner(console);
    private final Session session =
            Session.open(console, in, nowhere, Map.of("imp.MaxSteps", "30000", "imp.MaxMemory", "64k"));

    @Test
    void whatIsProvedDoesNotFail() {
        int count = Integer.getInteger("imp.claims", 200);
        Random random = new Random(Long.getLong("imp.seed", 0));
        Set<String> seen = new HashSet<>();
        Map<Report.Verdict, Integer> verdicts = new TreeMap<>();
        List<String> falseProofs = new ArrayList<>();
        try (SolverProcess solver =
                new SolverProcess(null, Deadline.in(Duration.ofDays(1).toMillis()))) {
            while (seen.size() < count) {
                Claim claim = random.nextBoolean() ? Exercises.claim(random) : new RandomClaims(random).claim();
                if (seen.add(claim.text())) {
                    boolean isTotal = random.nextBoolean();
                    Report.Verdict verdict = verdict(claim, isTotal, solver);
                    verdicts.merge(verdict, 1, Integer::sum);
                    if (verdict == Report.Verdict.PROVED) {
                        failure(claim, isTotal).stream()
                                .peek(System.out::println)
                                .forEach(falseProofs::add);
                    }
                    if (seen.size() % 1_000 == 0 || seen.size() == count) {
                        System.out.println(seen.size() + " programs: " + verdicts);
                    }
                }
            }
        }
        assertThat(falseProofs).isEmpty();
        assertThat(verdicts.get(Report.Verdict.PROVED)).isGreaterThan(count / 10);
    }

    /** The second program is the first with one small change, which often makes no difference to any run. */
    @Test
    void whatIsEquivalentIsNotToldApart() {
        int count = Integer.getInteger("imp.claims", 200) / 3;
        Random random = new Random(Long.getLong("imp.seed", 0));
        Map<Equivalence.Verdict, Integer> verdicts = new TreeMap<>();
        try (SolverProcess solver =
                new SolverProcess(null, Deadline.in(Duration.ofDays(1).toMillis()))) {
            for (int i = 1; i <= count; i++) {
                String first = new RandomClaims(random).claim().text();
                String second = Mutations.of(first, random);
                Deadline deadline = Deadline.in(MILLIS);
                Equivalence.Verdict verdict = Equivalence.decide(
                                problem(first, false, deadline),
                                problem(second, false, deadline),
                                null,
                                new Solver(solver, deadline),
                                runner,
                                _ -> {})
                        .verdict();
                solver.write("(reset)\n");
                verdicts.merge(verdict, 1, Integer::sum);
                if (verdict == Equivalence.Verdict.EQUIVALENT) {
                    assertSameRuns(first, second);
                }
                if (i % 1_000 == 0 || i == count) {
                    System.out.println(i + " pairs: " + verdicts);
                }
            }
        }
        assertThat(verdicts.get(Equivalence.Verdict.EQUIVALENT)).isGreaterThan(count / 20);
    }

    @Test
    void noOutcomeContradictsAVerdict() {
        Map<Report.Verdict, Integer> verdicts = new TreeMap<>();
        try (SolverProcess solver =
                new SolverProcess(null, Deadline.in(Duration.ofDays(1).toMillis()))) {
            for (int i = 0; i < Integer.getInteger("imp.claims", 200) / 5; i++) {
                String text = new RandomChoices(i * 7919L, i % 2 == 0, i % 5 == 0).program()
                        + (i % 2 == 0 ? "\n" : ";\n") + "assert x + y != " + i % 7;
                Report.Verdict verdict = verdict(new Claim(text, List.of(), false), false, solver);
                verdicts.merge(verdict, 1, Integer::sum);
                Exploration found = Exploration.of(
                        new Setting(read(text), Map.of(), Input.of(InputStream.nullInputStream()), Setting.UNLIMITED),
                        new Bounds(20_000, Long.MAX_VALUE, _ -> null),
                        _ -> true);
                boolean fails = found.outcomes().stream()
                        .anyMatch(it -> it.problem() != null && !isExcused(it.problem(), text, false));
                if (verdict != Report.Verdict.UNKNOWN && found.limit() == null) {
                    assertThat(verdict).as(text).isEqualTo(fails ? Report.Verdict.REFUTED : Report.Verdict.PROVED);
                }
            }
        }
        assertThat(verdicts).containsKeys(Report.Verdict.PROVED, Report.Verdict.REFUTED);
    }

    private void assertSameRuns(String first, String second) {
        List<Program> programs = List.of(read(first), read(second));
        Random random = new Random(first.hashCode());
        for (int i = 0; i < INPUTS; i++) {
            long bound = i % 2 == 0 ? 6 : 70;
            String input = random.longs(30, first.contains("natural") ? 0 : -bound, bound)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(" "));
            List<Runner.Ended> ends = programs.stream()
                    .map(it -> runner.observe(
                            it, Map.of(), new Runner.World(input, Choices.USUAL), new Runner.Budget(30_000, 0)))
                    .toList();
            if (ends.stream().noneMatch(it -> it.problem() != null && isExcused(it.problem(), first, false))) {
                assertThat(result(ends.getLast()))
                        .as("on %s:%n%s%n%s", input, first, second)
                        .isEqualTo(result(ends.getFirst()));
            }
        }
    }

    private static String result(Runner.Ended ended) {
        Map<String, String> memory = new TreeMap<>();
        ended.memory().forEach((name, value) -> memory.put(name, Values.brief(value)));
        return ended.problem() != null ? "fails" : ended.output() + memory;
    }

    private static Problem problem(String text, boolean isTotal, Deadline deadline) {
        return new Problem(read(text), Map.of(), isTotal ? Set.of(Problem.Mode.TOTAL) : Set.of(), deadline);
    }

    private Report.Verdict verdict(Claim claim, boolean isTotal, SolverProcess solver) {
        Deadline deadline = Deadline.in(MILLIS);
        try {
            return Verifier.verify(
                            problem(claim.text(), isTotal, deadline), new Solver(solver, deadline), runner, _ -> {})
                    .verdict();
        } catch (RuntimeException crash) {
            throw new AssertionError(claim.text(), crash);
        } finally {
            solver.write("(reset)\n");
        }
    }

    private static Program read(String text) {
        SourceText source = new SourceText("random", text);
        return Resolver.resolve(source, Parser.parse(source, Proofs.optionsFrom(Options.NONE)));
    }

    private Optional<String> failure(Claim claim, boolean isTotal) {
        return Stream.concat(Stream.of(claim.text()), claim.probes().stream())
                .flatMap(it -> failure(it, claim.mustEnd() || (isTotal && it.equals(claim.text()))).stream())
                .findFirst()
                .map(it -> "proved:\n" + claim.text() + "but " + it);
    }

    private Optional<String> failure(String text, boolean mustEnd) {
        Program program = read(text);
        Source source = session.source(program);
        boolean isNatural = text.contains("--integers natural");
        Random random = new Random(text.hashCode());
        for (int i = 0; i < INPUTS; i++) {
            long bound = List.of(3L, 10L, 70L, 70L, 1L << 31).get(i % 5);
            Supplier<Long> numbers = () -> random.nextInt(5) == 0
                    ? Exercises.RARE.get(random.nextInt(Exercises.RARE.size()))
                    : random.nextLong(isNatural ? 0 : -bound, bound);
            String input = Stream.generate(numbers)
                    .limit(i % 7 == 0 ? 0 : 30)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" "));
            // A name in capitals stands for the starting value of the small one.
            long x = numbers.get();
            long y = numbers.get();
            Map<String, Object> start = Map.of("x", x, "X", x, "y", y, "Y", y, "n", numbers.get());
            in.replay(input.getBytes(StandardCharsets.UTF_8));
            session.clearMemory(true);
            session.set(start);
            Diagnostic error = session.runUnseen(source).problem();
            if (error != null && !isExcused(error, text, mustEnd && bound < 100)) {
                return Optional.of(text + "on " + start + " and input " + input + ": " + error);
            }
        }
        return Optional.empty();
    }

    private static boolean isExcused(Diagnostic error, String text, boolean mustEnd) {
        boolean isInPrecondition = text.startsWith("{") && error.offset() < text.indexOf('}');
        // A run cannot check a note in which V names a value of a procedure.
        boolean needsName = error.span() != null
                && text.contains("{ v = V }")
                && text.substring(error.span().start(), error.span().end()).contains("V");
        return (error.is(ErrorKind.LIMIT_EXCEEDED)
                        && !(mustEnd && error.reason().contains("steps")))
                || error.is(ErrorKind.INPUT_ERROR)
                || error.reason().startsWith("the assumption is false")
                || isInPrecondition
                || needsName;
    }
}
