package org.implang.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.implang.program.CountedLoops;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.verify.outline.Assertion;
import org.implang.verify.outline.Outliner;
import org.implang.verify.outline.Preconditions;
import org.implang.verify.outline.ProofOutline;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;
import org.jspecify.annotations.Nullable;

/**
 * A verdict with its proof outline.
 *
 * @param outline null if the rules cannot lay the program out. A warning of the report then says why
 * @param assumesWeakest whether the program states no precondition, and the verdict is for the starts that meet the weakest one
 */
public record Outlined(Report report, @Nullable ProofOutline outline, boolean assumesWeakest) {
    public static Outlined of(Problem asked, Function<Problem, Report> verify) {
        Problem problem = asked.about(CountedLoops.asWhile(asked.program()));
        Report report = verify.apply(problem);
        try {
            Problem assuming = report.verdict() == Report.Verdict.PROVED ? null : assumingWeakest(problem, report);
            Report fromWeakest = assuming == null ? null : verify.apply(assuming);
            boolean assumes = fromWeakest != null && fromWeakest.verdict() == Report.Verdict.PROVED;
            report = selfContained(
                    assumes ? Objects.requireNonNull(assuming) : problem,
                    assumes ? Objects.requireNonNull(fromWeakest) : report,
                    verify);
            return new Outlined(report, new ProofOutline(new Outliner(problem, proposals(report)).lines()), assumes);
        } catch (Preconditions.Obstacle obstacle) {
            Diagnostic why =
                    Diagnostic.warning("there is no outline for " + obstacle.getMessage(), null, obstacle.span());
            return new Outlined(report.warning(why), null, false);
        }
    }

    private static Set<Proposal> proposals(Report report) {
        return report.proof() == null ? Set.of() : report.proof().proposals();
    }

    /** Null if it has a precondition, or if no expression states the weakest. */
    private static @Nullable Problem assumingWeakest(Problem problem, Report report) {
        Assertion weakest = new Outliner(problem, proposals(report)).weakest();
        if (Outliner.hasPrecondition(problem)
                || weakest.isTrue()
                || !weakest.universals().isEmpty()) {
            return null;
        }
        Program program = problem.program();
        List<Statement> body = new ArrayList<>(program.top().body());
        int start =
                (int) body.stream().takeWhile(it -> it.span().equals(Span.NONE)).count();
        body.add(start, new Statement.Assert(Role.ASSUME, weakest.body(), Span.NONE));
        return problem.about(program.with(program.functions(), body));
    }

    /** On paper only the invariant is known after a loop, so it must also say what the loop leaves alone. */
    private static Report selfContained(Problem problem, Report report, Function<Problem, Report> verify) {
        boolean hasLoops = problem.program().scopes().stream().anyMatch(Scope::hasLoops);
        if (report.verdict() != Report.Verdict.PROVED || !hasLoops) {
            return report;
        }
        Report byHoare = verify.apply(problem.with(Problem.Mode.HOARE));
        return byHoare.verdict() == Report.Verdict.PROVED && !byHoare.coverage().byRunning()
                ? byHoare
                : report.warning(new Diagnostic(
                        ErrorKind.WARNING,
                        "the outline is incomplete: no invariants were found that carry all that is needed past their loops",
                        "add to each invariant what its loop leaves alone, and later steps need",
                        null));
    }
}
