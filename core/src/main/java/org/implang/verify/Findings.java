package org.implang.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.implang.values.Values;
import org.implang.verify.conditions.Condition;
import org.implang.verify.conditions.Conditions;
import org.implang.verify.conditions.Cut;
import org.implang.verify.conditions.Formulas;
import org.implang.verify.conditions.Guess;
import org.implang.verify.conditions.Obligation;
import org.implang.verify.conditions.Point;
import org.implang.verify.conditions.Problem;
import org.implang.verify.conditions.Symbolic;
import org.implang.verify.infer.Houdini;
import org.implang.verify.infer.Prover;
import org.implang.verify.runs.Counterexample;
import org.implang.verify.runs.Models;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** Puts the outcome into words: what is open and why, what has been inferred, and which assumptions contradict each other. */
record Findings(Problem problem, Prover prover, boolean inTime, boolean inferenceFinished) {
    private static final int MOST_SHOWN = 8;

    Report outOfTime() {
        Span start = new Span(0, 0);
        Report.Finding finding = new Report.Finding(
                new Obligation(Obligation.Kind.UNSUPPORTED, start, "the program"),
                Report.Verdict.UNKNOWN,
                new Diagnostic(
                        ErrorKind.UNPROVED,
                        "time ran out before the conditions were made",
                        "give it more with --timeout",
                        null));
        return new Report(List.of(finding), List.of(), null, List.of(), coverage(false), () -> "");
    }

    Report.Coverage coverage(boolean byRunning) {
        return new Report.Coverage(
                problem.inputs(null).keySet().stream().map(Symbol::name).toList(),
                problem.termination().isTotal(),
                byRunning);
    }

    List<Report.Finding> of(
            Conditions conditions, Set<Guess> guesses, List<Condition> open, @Nullable Counterexample counterexample) {
        Map<Obligation, Report.Finding> findings = new LinkedHashMap<>();
        conditions.goals().stream()
                .map(Condition::obligation)
                .filter(it -> !it.kind().isUnsupported() && it.kind() != Obligation.Kind.TYPE)
                .forEach(it -> findings.put(it, new Report.Finding(it, Report.Verdict.PROVED, null)));
        Set<Obligation> told = new HashSet<>();
        for (Condition condition : open) {
            if (told.add(condition.obligation())) {
                findings.put(
                        condition.obligation(),
                        new Report.Finding(
                                condition.obligation(),
                                Report.Verdict.UNKNOWN,
                                counterexample != null ? null : doubt(condition, conditions, guesses)));
            }
        }
        if (counterexample != null) {
            Obligation broken = broken(counterexample, findings.keySet());
            findings.put(broken, new Report.Finding(broken, Report.Verdict.REFUTED, null));
        }
        return findings.values().stream()
                .sorted(Comparator.comparingInt(it -> it.obligation().span().start()))
                .toList();
    }

    /** A {@code requires} fails at its clause, but is the obligation of the call. */
    private Obligation broken(Counterexample counterexample, Set<Obligation> obligations) {
        Diagnostic error = counterexample.error();
        Span place = error.span() != null
                        && error.span().end() <= problem.program().text().text().length()
                ? error.span()
                : Span.NONE;
        Set<Obligation.Kind> kinds =
                switch (error.kind()) {
                    case ASSERTION_FAILED -> EnumSet.range(Obligation.Kind.ASSERT, Obligation.Kind.NOTE);
                    case INDEX_OUT_OF_BOUNDS -> Set.of(Obligation.Kind.INDEX);
                    case DIVISION_BY_ZERO -> Set.of(Obligation.Kind.DIVISION);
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

    private Diagnostic doubt(Condition condition, Conditions conditions, Set<Guess> guesses) {
        Obligation obligation = condition.obligation();
        String unproved = obligation.kind() == Obligation.Kind.TYPE
                ? "if a run gets here, " + obligation.claim()
                : obligation.claim().startsWith("that ")
                        ? "it is not proved " + obligation.claim()
                        : obligation.claim() + " is not proved";
        if (prover.solver().trouble() != null) {
            return unknown(
                    obligation,
                    unproved + ": the solver failed: " + prover.solver().trouble(),
                    "--solver must name a program that reads SMT-LIB 2 from its input");
        } else if (obligation.kind() == Obligation.Kind.UNSUPPORTED) {
            return unknown(obligation, "proofs do not support " + obligation.claim(), null);
        } else if (obligation.kind() == Obligation.Kind.CIRCULAR) {
            return unknown(
                    obligation,
                    "proofs do not support " + obligation.claim(),
                    "for the value that the function returns, write `result`");
        } else if (condition.moment() == Condition.Moment.INNER) {
            Point.Basis inner = Objects.requireNonNull(condition.point().basis());
            boolean isLoop = inner.kind() == Point.Basis.Kind.LOOP;
            return unknown(
                    obligation,
                    unproved + ": the " + (isLoop ? "loop" : "call") + onLine(inner) + " is not shown to end"
                            + (inferenceFinished ? "" : ", and time ran out"),
                    "give " + (isLoop ? "that loop" : "its function") + " a `decreases` of its own");
        }
        String state = state(condition, condition.broken().replacing(conditions.relyingOn(guesses)));
        Point.Basis basis = condition.point().basis();
        if (state == null) {
            return unknown(
                    obligation,
                    unproved + (inTime ? ": the solver could not decide it in time" : ": time ran out"),
                    "give it more with --timeout, or state the steps as assertions");
        } else if (obligation.kind() == Obligation.Kind.INVARIANT && condition.moment() == Condition.Moment.TURN) {
            return unknown(
                    obligation,
                    "the invariant is not kept by a turn of the loop"
                            + (state.isEmpty() ? "" : " that starts with " + state),
                    "if no run can have that state, add to the invariant what rules it out");
        }
        String what = obligation.kind() == Obligation.Kind.INVARIANT
                ? "the invariant is not proved at the loop's entry"
                : obligation.kind() != Obligation.Kind.DECREASES
                        ? unproved
                        : condition.moment() == Condition.Moment.TURN
                                ? "it is not proved that the measure decreases"
                                : "it is not proved that the measure is at least 0";
        String allows = state.isEmpty() ? "" : ": it allows " + state;
        if (basis == null) {
            return unknown(
                    obligation,
                    what + (state.isEmpty() ? "" : ", for " + state),
                    obligation.kind() == Obligation.Kind.VARIABLE ? "assign it on every path" : null);
        }
        String line = onLine(basis);
        if (!inferenceFinished && basis.kind() != Point.Basis.Kind.NOTE) {
            return unknown(
                    obligation,
                    what + ": time ran out while invariants were being inferred",
                    "give it more with --timeout, or write the invariants yourself");
        }
        return switch (basis.kind()) {
            case LOOP ->
                unknown(
                        obligation,
                        what + ". The invariant of the loop" + line + " is too weak" + allows,
                        "if no run can have that state, give the loop an invariant that rules it out");
            case NOTE ->
                unknown(
                        obligation,
                        what + ". The note" + line + " is too weak" + allows,
                        "after a note, only what it says is known");
            case CALL ->
                unknown(
                        obligation,
                        what + ". What is known of the call" + line + " is too weak" + allows,
                        "a caller knows only a function's `ensures`; a recursive function with none must be seen to end, which `decreases` can show");
        };
    }

    private String onLine(Point.Basis basis) {
        return " on line " + problem.program().text().lines().line(basis.span().start());
    }

    /** A warning for each note before a loop that the proof has not taken as that loop's invariant. */
    List<Diagnostic> setAside(Set<Guess> guesses) {
        List<Diagnostic> warnings = new ArrayList<>();
        Map<Span, Statement.Assert> notes = problem.notes().beforeBareLoops();
        if (notes.isEmpty() || prover.solver().trouble() != null) {
            return warnings;
        }
        Map<Guess, Statement.Assert> claims = new LinkedHashMap<>();
        notes.forEach((loop, note) -> claims.put(new Guess(new Cut(Cut.Kind.LOOP, loop), note.condition()), note));
        List<Guess> all = Stream.concat(
                        claims.keySet().stream(),
                        guesses.stream()
                                .filter(it -> !notes.containsKey(it.cut().span())))
                .toList();
        try {
            Conditions conditions = problem.conditions(all);
            Set<Guess> kept = new Houdini(conditions, prover)
                    .inductive(all, Prover.Effort.THOROUGH, prover.deadline().orIn(3_000));
            claims.forEach((claim, note) -> {
                if (conditions.switches().containsKey(claim) && !kept.contains(claim)) {
                    warnings.add(Diagnostic.warning(
                            "this note is not shown to be an invariant of the loop after it, so it was set aside",
                            "it still counts before the loop; an invariant must also hold again after each turn",
                            note.span()));
                }
            });
        } catch (Deadline.Passed _) {
            warnings.add(new Diagnostic(
                    ErrorKind.WARNING,
                    "time ran out before the notes in front of loops were checked as invariants",
                    null,
                    null));
        }
        return warnings;
    }

    private static Diagnostic unknown(Obligation obligation, String reason, @Nullable String hint) {
        return new Diagnostic(ErrorKind.UNPROVED, reason, hint, obligation.span());
    }

    /** A state from which the condition fails, or null if the solver finds none. */
    private @Nullable String state(Condition condition, Term broken) {
        Point.Basis basis = condition.point().basis();
        Set<Term> mentioned = broken.everything();
        Map<String, Symbolic> shown = new LinkedHashMap<>();
        (basis == null || basis.kind() == Point.Basis.Kind.CALL
                        ? condition.point().memory()
                        : basis.memory())
                .forEach((name, slot) -> {
                    if (name.isNamedInText()
                            && shown.size() < MOST_SHOWN
                            && slot.value().parts().stream().anyMatch(mentioned::contains)) {
                        shown.put(name.text(), slot.value());
                    }
                });
        try {
            for (Term formula : List.of(broken.and(Models.areShort(shown.values(), broken.terms())), broken)) {
                if (prover.check(formula, Prover.Effort.QUICK) == Solver.Answer.SAT) {
                    return shown.entrySet().stream()
                            .flatMap(it -> Stream.ofNullable(new Models(prover.solver()).value(it.getValue()))
                                    .map(value -> it.getKey() + " = " + Values.brief(value)))
                            .collect(Collectors.joining(", "));
                }
            }
        } catch (Deadline.Passed _) {
            // Then there is none to show.
        }
        return null;
    }

    List<Report.Inferred> inferred(Set<Guess> guesses) {
        Map<Cut, List<Expression>> byCut = new TreeMap<>(
                Comparator.<Cut>comparingInt(it -> it.span().start()).thenComparing(Cut::kind));
        guesses.forEach(
                it -> byCut.computeIfAbsent(it.cut(), _ -> new ArrayList<>()).add(it.formula()));
        Dialect dialect = problem.program().dialect() == Dialect.WHILE ? Dialect.WHILE : Dialect.IMP;
        return byCut.entrySet().stream()
                .map(it -> new Report.Inferred(
                        it.getKey().span(),
                        switch (it.getKey().kind()) {
                            case LOOP -> "invariant";
                            case ENTRY -> "requires";
                            case EXIT -> "ensures";
                            case MEASURE -> "decreases";
                        },
                        Unparser.text(
                                it.getKey().kind() == Cut.Kind.MEASURE
                                        ? it.getValue().getFirst()
                                        : Formulas.chain(Operator.AND, it.getValue()),
                                dialect,
                                Printer.WHOLE)))
                .toList();
    }

    List<Diagnostic> contradictions(Conditions conditions, Set<Guess> guesses) {
        List<Diagnostic> warnings = new ArrayList<>();
        Map<Term, Term> fixed = conditions.relyingOn(guesses);
        Predicate<Term> impossible =
                formula -> prover.check(formula.replacing(fixed), Prover.Effort.QUICK) == Solver.Answer.UNSAT;
        try {
            conditions.assumptions().stream()
                    .collect(
                            Collectors.groupingBy(Conditions.Assumption::span, LinkedHashMap::new, Collectors.toList()))
                    .forEach((span, uses) -> {
                        if (uses.stream().map(Conditions.Assumption::after).allMatch(impossible)
                                && !uses.stream()
                                        .map(Conditions.Assumption::before)
                                        .allMatch(impossible)) {
                            warnings.add(Diagnostic.warning(
                                    "the assumptions contradict each other: no run gets past this one",
                                    "what follows it is proved only because nothing gets there",
                                    span));
                        }
                    });
        } catch (Deadline.Passed _) {
            warnings.add(new Diagnostic(
                    ErrorKind.WARNING,
                    "time ran out before the assumptions were checked for a contradiction",
                    null,
                    null));
        }
        return warnings;
    }
}
