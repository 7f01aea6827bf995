package org.implang.verify;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.implang.verify.smt.Prover;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Proposal;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of a program with some proposals, and those of them that the solver has not shown to hold. Nothing else can make an
 * obligation "proved". However the proposals were found, each is checked here like a clause of the text.
 */
public final class Proof {
    private final Conditions conditions;
    private final List<Condition> open;

    private Proof(Conditions conditions, List<Condition> open) {
        this.conditions = conditions;
        this.open = open;
    }

    /**
     * Null if some proposal is not shown to hold.
     *
     * @param hopeless obligations that are left open with no attempt
     */
    public static @Nullable Proof check(
            Conditions conditions, Prover prover, Prover.Effort effort, Set<Obligation> hopeless) {
        if (!conditions.isForProof()) {
            throw new AssertionError("these conditions leave some runs out");
        }
        Predicate<Condition> holds = it -> prover.solver().works() && prover.refutes(it.broken(), effort);
        return conditions.checks().stream().allMatch(holds)
                ? new Proof(
                        conditions,
                        conditions.goals().stream()
                                .filter(it -> hopeless.contains(it.obligation()) || !holds.test(it))
                                .toList())
                : null;
    }

    public Conditions conditions() {
        return conditions;
    }

    public Set<Proposal> proposals() {
        return conditions.switches().keySet();
    }

    public List<Condition> open() {
        return open;
    }
}
