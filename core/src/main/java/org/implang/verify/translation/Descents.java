package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * The rule for termination. A measure is a tuple of integers. None is negative when a turn or a call starts, and the tuple is
 * lexicographically less than when the turn before, or the calling function, started.
 */
record Descents(Translator translator) {
    /** A clause of the text, a proposal, or with no parts, the lack of either. Then the loop or the recursion must not come round at all. */
    record Measure(List<Expression> parts, Obligation obligation, Proposal.@Nullable Measure proposal) {}

    /** The measures that a loop or a function must make smaller, each on its own. */
    record Duty(Cut cut, List<Measure> measures) {}

    /** The start of a turn or of a call, with the values of its measures. */
    record Earlier(Duty duty, List<List<Term>> values, Snapshot at, Term inputLeft) {}

    /** Null if nothing asks that it ends. */
    @Nullable
    Duty of(Cut cut, List<Statement.Descend> clauses) {
        if (!clauses.isEmpty()) {
            return new Duty(
                    cut,
                    clauses.stream()
                            .map(it -> new Measure(it.measures(), Obligation.of(it), null))
                            .toList());
        }
        Subprogram function = cut.kind() == Cut.Kind.LOOP ? null : translator.frame.function;
        Statement.Descend around = function == null
                ? translator.frame.measured
                : translator.problem.termination().clauseFor(function);
        Proposal.Measure proposal = translator.whole.measureAt(cut);
        if (translator.isSearch() || (around == null && proposal == null && !translator.problem.isTotal())) {
            return null;
        }
        Obligation obligation = around == null ? Obligation.ends(cut, function) : Obligation.of(around);
        return new Duty(
                cut, List.of(new Measure(proposal == null ? List.of() : proposal.parts(), obligation, proposal)));
    }

    /** Checks that no measure is negative, and keeps their values. */
    Earlier start(Duty duty) {
        List<List<Term>> values = new ArrayList<>();
        for (Measure measure : duty.measures) {
            List<Term> parts = checking(measure, () -> {
                List<Term> own = translator.evaluation.integers(measure.parts);
                requireNatural(measure.obligation, own);
                return own;
            });
            values.add(parts.stream().map(translator.code::keep).toList());
        }
        return new Earlier(duty, values, translator.code.snapshot(), translator.code.keep(translator.inputLeft));
    }

    void requireNatural(Obligation obligation, List<Term> parts) {
        translator.require(obligation, Claim.Moment.ENTRY, areNatural(parts));
    }

    private Term areNatural(List<Term> parts) {
        return translator.terms.all(parts.stream().map(it -> it.atLeast(0)).toList());
    }

    /** Checks that the measures, in the present memory, are below their earlier values. */
    void compare(Earlier earlier, Duty duty, boolean mayStay) {
        for (int i = 0; i < duty.measures.size(); i++) {
            Measure measure = duty.measures.get(i);
            List<Term> before = i < earlier.values.size() ? earlier.values.get(i) : List.of();
            if (measure.parts.isEmpty() || before.size() != measure.parts.size()) {
                // The input is finite, so to read some of it is progress too.
                boolean countsInput = duty.cut.kind() == Cut.Kind.LOOP
                        && translator.problem.calls().asksForEnd();
                translator.prove(
                        measure.obligation,
                        Claim.Moment.TURN,
                        countsInput ? translator.inputLeft.below(earlier.inputLeft) : translator.terms.truth(false),
                        new Claim.Descent(earlier.duty.cut, earlier.at, duty.cut, mayStay));
                continue;
            }
            checking(measure, () -> {
                List<Term> now = translator.evaluation.integers(measure.parts);
                translator.require(measure.obligation, Claim.Moment.TURN, isBelow(now, before, mayStay));
                return now;
            });
        }
    }

    private Term isBelow(List<Term> now, List<Term> before, boolean mayStay) {
        Term rest = translator.terms.truth(mayStay);
        for (int i = now.size() - 1; i >= 0; i--) {
            rest = now.get(i)
                    .below(before.get(i))
                    .or(now.get(i).equalTo(before.get(i)).and(rest));
        }
        return rest;
    }

    /** What a proposed measure needs counts against the proposal. Its obligation then needs nothing more. */
    private List<Term> checking(Measure measure, Supplier<List<Term>> work) {
        if (measure.proposal == null) {
            return work.get();
        }
        if (measure.obligation.kind() == Obligation.Kind.DECREASES || translator.problem.isTotal()) {
            translator.require(measure.obligation, Claim.Moment.PLAIN, translator.terms.truth(true));
        }
        return translator.proposals.checking(measure.proposal, translator.code.snapshot(), work);
    }

    /** A function's {@code decreases}, as its body meets it. */
    void enter(Statement.Descend clause) {
        Frame frame = translator.frame;
        Subprogram function = Objects.requireNonNull(frame.function);
        List<Term> parts = translator.evaluation.integers(clause.measures());
        if (frame.isOutermost() && translator.problem.callersBoundMeasure(function)) {
            translator.code.assume(areNatural(parts));
        }
        requireNatural(Obligation.of(clause), parts);
        // Only a search writes a recursion out, and so has the nearest running call at hand.
        Frame running = frame.caller;
        while (running != null && running.function != function) {
            running = running.caller;
        }
        if (running != null && frame.measures.size() < running.measures.size()) {
            List<Term> before = running.measures.get(frame.measures.size());
            translator.require(Obligation.of(clause), Claim.Moment.TURN, isBelow(parts, before, false));
        }
        frame.measures.add(parts.stream().map(translator.code::keep).toList());
    }
}
