package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;

/** Asserts and assumes the proposals at a cut. Each is evaluated as if it were a clause of the text, so one that holds could be pasted in. */
record Proposals(Translator translator) {
    /** Each is checked aside, so that one which fails takes no other with it. */
    void check(Cut cut, Claim.Moment moment) {
        List<Proposal> facts = translator.whole.factsAt(cut);
        if (facts.isEmpty() || !translator.isProof() || !translator.code.isReachable()) {
            return;
        }
        Snapshot site = translator.code.snapshot();
        for (Proposal fact : facts) {
            translator.problem.deadline().check();
            translator.code.aside(() -> checking(fact, site, () -> {
                translator.code.assume(translator.whole.switchOf(fact));
                Term holds = fact instanceof Proposal.Fact it
                        ? translator.evaluation.test(it.formula())
                        : meaning(fact, translator.whole, translator.code.memory());
                translator.prove(Obligation.proposed(cut), moment, holds, null);
                return holds;
            }));
        }
    }

    /** Whatever the work asserts counts against the proposal. If another one has made the call that led here, it counts against that. */
    <T> T checking(Proposal proposal, Snapshot site, Supplier<T> work) {
        Claim.Check outer = translator.check;
        translator.whole.switchOf(proposal);
        translator.check = outer != null ? outer : new Claim.Check(proposal, site);
        T result = work.get();
        translator.check = outer;
        return result;
    }

    void assume(Cut cut, Set<Symbol> changing) {
        Memory memory = translator.code.memory();
        translator.whole.noteCut(cut, translator.frame.function, memory, changing);
        translator.code.assume(held(cut, translator.whole, memory));
    }

    /** What is so in a memory where the proposals of a cut have been checked. */
    static Term held(Cut cut, Translation whole, Memory memory) {
        List<Term> facts = new ArrayList<>();
        for (Proposal fact : whole.factsAt(cut)) {
            whole.problem.deadline().check();
            facts.add(whole.switchOf(fact).implies(meaning(fact, whole, memory)));
        }
        return whole.terms.all(facts);
    }

    private static Term meaning(Proposal proposal, Translation whole, Memory memory) {
        return switch (proposal) {
            case Proposal.Fact it -> Formula.held(it.formula(), whole, memory);
            case Proposal.Relation it -> {
                if (whole.purpose != Translation.Purpose.TENTATIVE) {
                    throw new AssertionError("no proof rests on a predicate that is not defined");
                }
                List<Term> arguments = it.arguments().stream()
                        .flatMap(argument -> Stream.ofNullable(Formula.of(argument, whole, memory)))
                        .map(meaning -> meaning.value().term())
                        .toList();
                yield whole.terms.relation(it, arguments);
            }
            case Proposal.Same it -> {
                Memory.Slot one = memory.get(it.one());
                Memory.Slot other = memory.get(it.other());
                if (one == null || other == null || one.type() != other.type() || one.type() == Type.UNKNOWN) {
                    yield whole.terms.truth(false);
                }
                yield one.isSet()
                        .equalTo(other.isSet())
                        .and(one.isSet().implies(one.value().identicalTo(other.value())));
            }
            case Proposal.Measure _ -> throw new AssertionError("a measure is no fact");
        };
    }
}
