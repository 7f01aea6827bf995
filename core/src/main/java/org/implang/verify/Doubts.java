package org.implang.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Span;
import org.implang.values.Values;
import org.implang.verify.infer.Inference;
import org.implang.verify.runs.Models;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Term;
import org.implang.verify.translation.Basis;
import org.implang.verify.translation.Claim;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Value;
import org.jspecify.annotations.Nullable;

/** Says why an obligation is open, and what the user can do about it. */
record Doubts(Problem problem, Prover prover, boolean inTime, Inference inference) {
    private static final int MOST_SHOWN = 8;

    /** A state that it shows satisfies all that has been inferred, and not only what the proof has kept. */
    Diagnostic of(Obligation obligation, Proof proof) {
        Predicate<Condition> isOwn = it -> it.obligation().equals(obligation);
        Condition tried = inference.open().stream().filter(isOwn).findFirst().orElse(null);
        Condition condition = tried != null
                ? tried
                : proof.open().stream().filter(isOwn).findFirst().orElseThrow();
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
        } else if (obligation.kind().isUnsupported()) {
            return unknown(
                    obligation,
                    "proofs do not support " + obligation.claim(),
                    obligation.kind() == Obligation.Kind.CIRCULAR
                            ? "for the value that the function returns, write `result`"
                            : obligation.claim().equals(Obligation.PAR)
                                    ? "`imp explore` tries every interleaving"
                                    : null);
        } else if (condition.claim().descent() != null) {
            return noMeasure(obligation, condition.claim().descent().from(), unproved);
        }
        String state = tried == null ? null : state(tried);
        if (state == null) {
            return unknown(
                    obligation,
                    unproved + (inTime ? ": the solver could not decide it" : ": time ran out"),
                    (inTime ? "" : "give it more with --timeout, or ") + "state the steps as assertions");
        }
        return tooWeak(condition.claim(), unproved, state);
    }

    private Diagnostic noMeasure(Obligation obligation, Cut cut, String unproved) {
        boolean isLoop = cut.kind() == Cut.Kind.LOOP;
        String why = obligation.kind() == Obligation.Kind.TERMINATION
                ? "no measure was found"
                : "the " + (isLoop ? "loop" : "recursion") + onLine(cut.span()) + " is not shown to end";
        return unknown(
                obligation,
                unproved + ": " + why + (inTime ? "" : ", and time ran out"),
                "give the " + (isLoop ? "loop" : "function")
                        + " a `decreases`: an integer that is never negative, and falls with each "
                        + (isLoop ? "turn" : "call"));
    }

    private Diagnostic tooWeak(Claim claim, String unproved, String state) {
        Obligation obligation = claim.obligation();
        if (obligation.kind() == Obligation.Kind.INVARIANT && claim.moment() == Claim.Moment.TURN) {
            return unknown(
                    obligation,
                    "the invariant is not kept by a turn of the loop"
                            + (state.isEmpty() ? "" : " that starts with " + state),
                    "if no run can have that state, add to the invariant what rules it out");
        }
        String what =
                switch (obligation.kind()) {
                    case INVARIANT -> "the invariant is not proved at the loop's entry";
                    case DECREASES ->
                        "it is not proved that the measure "
                                + (claim.moment() == Claim.Moment.TURN ? "decreases" : "is at least 0");
                    default -> unproved;
                };
        Basis basis = claim.basis();
        if (basis == null) {
            return unknown(
                    obligation,
                    what + (state.isEmpty() ? "" : ", for " + state),
                    obligation.kind() == Obligation.Kind.VARIABLE ? "assign it on every path" : null);
        } else if (!inTime && basis.kind() != Basis.Kind.NOTE) {
            return unknown(
                    obligation,
                    what + ": time ran out while invariants were being inferred",
                    "give it more with --timeout, or write the invariants yourself");
        }
        String weak = onLine(basis.span()) + " is too weak" + (state.isEmpty() ? "" : ": it allows " + state);
        return switch (basis.kind()) {
            case LOOP ->
                unknown(
                        obligation,
                        what + ". The invariant of the loop" + weak,
                        "if no run can have that state, give the loop an invariant that rules it out");
            case NOTE -> unknown(obligation, what + ". The note" + weak, "after a note, only what it says is known");
            case CALL ->
                unknown(
                        obligation,
                        what + ". What is known of the call" + weak,
                        "a caller knows only a function's `ensures`; a recursive function with none must be seen to end, which `decreases` can show");
        };
    }

    private String onLine(Span place) {
        return " on line " + problem.program().text().lines().line(place.start());
    }

    private static Diagnostic unknown(Obligation obligation, String reason, @Nullable String hint) {
        return new Diagnostic(ErrorKind.UNPROVED, reason, hint, obligation.span());
    }

    /** A state from which the condition fails, or null if the solver finds none. */
    private @Nullable String state(Condition condition) {
        Basis basis = condition.claim().basis();
        Term broken = inference.broken(condition);
        Set<Term> mentioned = broken.everything();
        Map<String, Value> shown = new LinkedHashMap<>();
        inference
                .conditions()
                .valuesAt(
                        basis == null || basis.kind() == Basis.Kind.CALL
                                ? condition.claim().at()
                                : basis.snapshot())
                .forEach((name, value) -> {
                    if (name.isNamedInText()
                            && shown.size() < MOST_SHOWN
                            && value.parts().stream().anyMatch(mentioned::contains)) {
                        shown.put(name.text(), value);
                    }
                });
        try {
            for (Term formula : List.of(broken.and(Models.areShort(shown.values(), broken.terms())), broken)) {
                if (prover.check(formula, Prover.Effort.THOROUGH) == Solver.Answer.SAT) {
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
}
