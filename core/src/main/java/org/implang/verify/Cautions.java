package org.implang.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Statement;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Span;
import org.implang.verify.infer.Houdini;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Prover;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;
import org.implang.verify.translation.Snapshot;

/** The warnings that go with a proof: it may hold for a reason that its writer did not intend. */
record Cautions(Problem problem, Prover prover) {
    /** The known proposals may be more than the proof has kept. */
    List<Diagnostic> of(Proof proof, Set<Proposal> known) {
        List<Diagnostic> warnings = new ArrayList<>();
        if (prover.solver().trouble() == null) {
            inTime(
                    "the assumptions were checked for a contradiction",
                    warnings,
                    () -> contradictions(proof.conditions(), warnings));
            inTime("the notes in front of loops were checked as invariants", warnings, () -> setAside(known, warnings));
        }
        return warnings;
    }

    private static void inTime(String what, List<Diagnostic> warnings, Runnable work) {
        try {
            work.run();
        } catch (Deadline.Passed _) {
            warnings.add(new Diagnostic(ErrorKind.WARNING, "time ran out before " + what, null, null));
        }
    }

    private void contradictions(Conditions conditions, List<Diagnostic> warnings) {
        Predicate<Snapshot> isUnreached = it -> prover.refutes(conditions.pathTo(it), Prover.Effort.QUICK);
        conditions.assumptions().stream()
                .collect(Collectors.groupingBy(Conditions.Assumption::span, LinkedHashMap::new, Collectors.toList()))
                .forEach((span, uses) -> {
                    if (uses.stream().map(Conditions.Assumption::after).allMatch(isUnreached)
                            && !uses.stream().map(Conditions.Assumption::before).allMatch(isUnreached)) {
                        warnings.add(Diagnostic.warning(
                                "the assumptions contradict each other: no run gets past this one",
                                "what follows it is proved only because nothing gets there",
                                span));
                    }
                });
    }

    /** A warning for each note before a loop that the proof has not taken as that loop's invariant. */
    private void setAside(Set<Proposal> known, List<Diagnostic> warnings) {
        Map<Span, Statement.Assert> notes = problem.notes().beforeBareLoops();
        if (notes.isEmpty()) {
            return;
        }
        Map<Proposal, Statement.Assert> claims = new LinkedHashMap<>();
        notes.forEach((loop, note) ->
                claims.put(new Proposal.Fact(new Cut(Cut.Kind.LOOP, loop), note.condition()), note));
        List<Proposal> all = Stream.concat(
                        claims.keySet().stream(),
                        known.stream()
                                .filter(it -> it instanceof Proposal.Measure
                                        || !notes.containsKey(it.cut().span())))
                .toList();
        Conditions conditions = problem.tentative(all);
        Set<Proposal> kept = new Houdini(conditions, prover).inductive(all, Set.of(), Prover.Effort.THOROUGH);
        claims.forEach((claim, note) -> {
            if (conditions.switches().containsKey(claim) && !kept.contains(claim)) {
                warnings.add(Diagnostic.warning(
                        "this note is not shown to be an invariant of the loop after it, so it was set aside",
                        "it still counts before the loop; an invariant must also hold again after each turn",
                        note.span()));
            }
        });
    }
}
