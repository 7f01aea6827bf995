package org.implang.launcher.verify;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.program.Program;
import org.implang.syntax.Options;
import org.implang.verify.Equivalence;
import org.implang.verify.Outlined;
import org.implang.verify.Report;
import org.implang.verify.Verifier;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Solver;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** Proves programs, for the command line and for the language server.
 *
 * @param readingFlags the arguments that say how a program is read, which a counterexample needs too
 */
public record Proofs(@Nullable String solver, Duration timeout, List<String> readingFlags, Console console) {
    private static final Duration USUAL_TIMEOUT = Duration.ofSeconds(30);

    /** A proof has been stopped from outside. */
    public static final class Interrupted extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public static Proofs of(Invocation call, Console console) {
        return new Proofs(
                call.value(Flag.SOLVER),
                call.read(Flag.TIMEOUT, Quantities::duration).orElse(USUAL_TIMEOUT),
                call.arguments(Flag.OF_READING),
                console);
    }

    /** Proofs that run side by side need a console each, since that knows one way to stop a run. */
    public Proofs withConsole(Console other) {
        return new Proofs(solver, timeout, readingFlags, other);
    }

    /** A proof sees every note and every clause. */
    public static Options optionsFrom(Options asked) {
        return asked.checkingNotes(true).checkingContracts(true);
    }

    /** Here and below, it throws a {@link UsageException} if there is no solver. */
    public Report prove(Program program, Map<String, Object> fixed, boolean isTotal, Consumer<String> progress) {
        return withSolver((solver, deadline) -> verify(problem(program, fixed, isTotal, deadline), solver, progress));
    }

    public Outlined outline(Program program, Map<String, Object> fixed, boolean isTotal, Consumer<String> progress) {
        return withSolver((solver, deadline) ->
                Outlined.of(problem(program, fixed, isTotal, deadline), it -> verify(it, solver, progress)));
    }

    /** @param shown the variables that are compared, or null for all */
    Equivalence.Answer compare(Program first, Program second, @Nullable Set<String> shown, Consumer<String> progress) {
        return withSolver((solver, deadline) -> Equivalence.decide(
                problem(first, Map.of(), false, deadline),
                problem(second, Map.of(), false, deadline),
                shown,
                solver,
                new EngineRunner(console),
                progress));
    }

    private static Problem problem(Program program, Map<String, Object> fixed, boolean isTotal, Deadline deadline) {
        return new Problem(program, fixed, isTotal ? Set.of(Problem.Mode.TOTAL) : Set.of(), deadline);
    }

    private Report verify(Problem problem, Solver solver, Consumer<String> progress) {
        return Verifier.verify(problem, solver, new EngineRunner(console), progress)
                .under(readingFlags);
    }

    private <T> T withSolver(BiFunction<Solver, Deadline, T> work) {
        Deadline deadline = Deadline.in(timeout.toMillis());
        try (SolverProcess process = new SolverProcess(solver, deadline)) {
            return work.apply(new Solver(process, deadline), deadline);
        }
    }
}
