package org.implang.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.implang.verify.infer.Inference;
import org.implang.verify.runs.Counterexample;
import org.implang.verify.smt.Prover;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;
import org.jspecify.annotations.Nullable;

/** Puts the outcome of a proof into words: what is proved, what is open, and what has been inferred. */
record Findings(Problem problem, Prover prover, boolean inTime) {
    /**
     * @param proof null if time ran out before there was one
     * @param byRunning whether the proof leaves the top level to its only run
     */
    Report report(
            @Nullable Proof proof,
            @Nullable Inference inference,
            @Nullable Counterexample counterexample,
            boolean byRunning) {
        Report.Coverage coverage = new Report.Coverage(
                problem.inputs(null).keySet().stream().map(Symbol::name).toList(),
                problem.isTotal() || problem.termination().coversAll(),
                byRunning);
        if (proof == null || inference == null) {
            Report.Finding finding = new Report.Finding(
                    new Obligation(Obligation.Kind.UNSUPPORTED, Span.NONE, "the program"),
                    Report.Verdict.UNKNOWN,
                    prover.solver().trouble() != null
                            ? new Diagnostic(
                                    ErrorKind.UNPROVED,
                                    "the solver failed: " + prover.solver().trouble(),
                                    null,
                                    null)
                            : new Diagnostic(
                                    ErrorKind.UNPROVED,
                                    "time ran out before the conditions were made",
                                    "give it more with --timeout",
                                    null));
            return new Report(List.of(finding), List.of(), null, List.of(), coverage, null);
        }
        Map<Obligation, Report.Finding> findings = new LinkedHashMap<>();
        (byRunning ? inference.conditions() : proof.conditions())
                .goals().stream()
                        .map(Condition::obligation)
                        .filter(it -> !it.kind().isUnsupported() && it.kind() != Obligation.Kind.TYPE)
                        .filter(it -> it.kind() != Obligation.Kind.TERMINATION || problem.isTotal())
                        .forEach(it -> findings.put(it, new Report.Finding(it, Report.Verdict.PROVED, null)));
        Doubts doubts = new Doubts(problem, prover, inTime, inference);
        proof.open().stream()
                .map(Condition::obligation)
                .distinct()
                .forEach(it -> findings.put(
                        it,
                        new Report.Finding(
                                it, Report.Verdict.UNKNOWN, counterexample != null ? null : doubts.of(it, proof))));
        if (counterexample != null) {
            Obligation broken = broken(counterexample, findings.keySet());
            findings.put(broken, new Report.Finding(broken, Report.Verdict.REFUTED, null));
        }
        return new Report(
                findings.values().stream()
                        .sorted(Comparator.comparingInt(
                                it -> it.obligation().span().start()))
                        .toList(),
                inferred(proof.proposals()),
                counterexample,
                counterexample == null ? new Cautions(problem, prover).of(proof, inference.known()) : List.of(),
                coverage,
                proof);
    }

    /** A {@code requires} fails at its clause, but is the obligation of the call. */
    private Obligation broken(Counterexample counterexample, Set<Obligation> obligations) {
        Diagnostic error = counterexample.error();
        Span span = Objects.requireNonNullElse(error.span(), Span.NONE);
        boolean isInCall = counterexample.call() != null
                && span.end()
                        > problem.program().text().withoutAppendices().text().length();
        Span place = isInCall ? Span.NONE : span;
        Set<Obligation.Kind> kinds =
                switch (error.kind()) {
                    case ASSERTION_FAILED -> EnumSet.range(Obligation.Kind.ASSERT, Obligation.Kind.NOTE);
                    case DIVERGENCE -> Set.of(Obligation.Kind.TERMINATION);
                    case INDEX_OUT_OF_BOUNDS -> Set.of(Obligation.Kind.INDEX);
                    case DIVISION_BY_ZERO -> Set.of(Obligation.Kind.DIVISION);
                    case ABORTED -> Set.of(Obligation.Kind.ABORT);
                    case DEADLOCK -> Set.of(Obligation.Kind.AWAIT);
                    case NEGATIVE_SIZE -> Set.of(Obligation.Kind.SIZE);
                    case NEGATIVE_EXPONENT -> Set.of(Obligation.Kind.EXPONENT);
                    default -> Set.of(Obligation.Kind.TYPE);
                };
        List<Obligation> ofKind =
                obligations.stream().filter(it -> kinds.contains(it.kind())).toList();
        return ofKind.stream()
                .filter(it -> it.kind() != Obligation.Kind.REQUIRES
                        && (it.span().contains(place) || place.contains(it.span())))
                .min(Comparator.comparingInt(it -> Math.abs(it.span().length() - place.length())))
                .or(() -> ofKind.stream()
                        .filter(it -> it.kind() == Obligation.Kind.REQUIRES
                                && error.calls().innermost() == it.span().start())
                        .findFirst())
                .orElse(new Obligation(kinds.iterator().next(), place, error.reason()));
    }

    private List<Report.Inferred> inferred(Set<Proposal> proposals) {
        Map<Cut, List<Expression>> byCut = new TreeMap<>(
                Comparator.<Cut>comparingInt(it -> it.span().start()).thenComparing(Cut::kind));
        List<Report.Inferred> measures = new ArrayList<>();
        for (Proposal proposal : proposals) {
            if (proposal instanceof Proposal.Fact(Cut cut, Expression formula)) {
                byCut.computeIfAbsent(cut, _ -> new ArrayList<>()).add(formula);
            } else if (proposal instanceof Proposal.Measure(Cut cut, List<Expression> parts)) {
                measures.add(new Report.Inferred(
                        cut.span(),
                        Report.Clause.DECREASES,
                        parts.stream().map(this::text).collect(Collectors.joining(", "))));
            }
        }
        Stream<Report.Inferred> facts = byCut.entrySet().stream()
                .map(it -> new Report.Inferred(
                        it.getKey().span(),
                        switch (it.getKey().kind()) {
                            case ENTRY -> Report.Clause.REQUIRES;
                            case EXIT -> Report.Clause.ENSURES;
                            case LOOP, MEASURE, PAIR -> Report.Clause.INVARIANT;
                        },
                        text(Formulas.chain(Operator.AND, it.getValue()))));
        return Stream.concat(facts, measures.stream())
                .sorted(Comparator.comparingInt(it -> it.place().start()))
                .toList();
    }

    private String text(Expression formula) {
        return Unparser.text(formula, problem.program().dialect(), Printer.WHOLE);
    }
}
