package org.implang.semantics;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.implang.operations.Chooser;
import org.implang.syntax.Span;

/**
 * The rules for {@code par}: ⟨c1, σ⟩ → ⟨c1′, σ′⟩ gives ⟨c1 par c2, σ⟩ → ⟨c1′ par c2, σ′⟩, and likewise for any other branch. It makes a
 * decision just where the compiled scheduler does.
 */
record Interleaving(SmallStep rules, Configuration from, List<Control.Leaf> leaves, Chooser chooser) {
    /** The branch that must go on, or whose step nobody could notice, takes it. Otherwise one is chosen, until one is found that does not wait. */
    SmallStep.Step step() {
        Optional<Control.Leaf> forced = leaves.stream()
                .filter(it -> it.control().isUninterruptible())
                .findFirst()
                .or(() -> leaves.stream()
                        .filter(it -> rules.isUnnoticed(it.control()))
                        .findFirst());
        if (forced.isPresent()) {
            return stepOf(forced.get());
        }
        SortedMap<Integer, Control.Leaf> awake = new TreeMap<>();
        SortedMap<Integer, Stuck> asleep = new TreeMap<>();
        leaves.forEach(it -> awake.put(it.number(), it));
        while (!awake.isEmpty()) {
            int number = awake.size() == 1 ? awake.firstKey() : choose(awake);
            try {
                return stepOf(Objects.requireNonNull(awake.remove(number)));
            } catch (Stuck stuck) {
                if (!stuck.is(Stuck.Cause.WAITING)) {
                    throw stuck;
                }
                asleep.put(number, stuck);
            }
        }
        throw Objects.requireNonNull(asleep.get(asleep.firstKey()));
    }

    private int choose(SortedMap<Integer, Control.Leaf> awake) {
        boolean[] enabled = new boolean[awake.lastKey()];
        awake.keySet().forEach(number -> enabled[number - 1] = true);
        Span place = Objects.requireNonNull(from.remaining()).first().span();
        return 1
                + Stuck.at(
                        place,
                        () -> chooser.arm(
                                enabled,
                                index -> rules.waits(from.with(Objects.requireNonNull(awake.get(index + 1))
                                        .control()))));
    }

    private SmallStep.Step stepOf(Control.Leaf leaf) {
        SmallStep.Step step = rules.ofFirstCommand(from.with(leaf.control()), chooser);
        Configuration to = step.to();
        Configuration.Caller call = to.caller();
        if (call == null || Activation.depthOf(to.activation()) == Activation.depthOf(from.activation())) {
            return step.in(leaf.number(), to.with(from.control().replacing(leaf.number(), to.control())));
        }
        Configuration waiting = call.waiting()
                .with(from.control().replacing(leaf.number(), call.waiting().control()));
        return step.in(
                leaf.number(),
                new Configuration(
                        to.control(),
                        to.state(),
                        to.consumed(),
                        to.decided(),
                        new Configuration.Caller(call.activation(), waiting)));
    }
}
