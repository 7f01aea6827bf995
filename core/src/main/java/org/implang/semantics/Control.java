package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.jspecify.annotations.Nullable;

/**
 * The c of ⟨c, σ⟩, for a whole program or for one branch of a {@code par}.
 *
 * @param answers how far the first command has got. Most commands are run again from their start, with what the {@link Environment} has
 *     answered so far. A {@code par} has the control of each of its branches here
 */
public record Control(@Nullable Remaining remaining, List<Object> answers) {
    /** The last answer of a command whose call is still running. */
    enum Pending {
        CALL
    }

    /** A branch that can take steps, because it has no branches of its own that still run. */
    record Leaf(int number, Control control) {}

    static Control of(@Nullable Remaining remaining) {
        return new Control(remaining, List.of());
    }

    /** Those of a {@code par} that is the first command. Otherwise there are none. */
    public List<Control> branches() {
        if (remaining == null || !(remaining.first() instanceof Derived.Parallel parallel)) {
            return List.of();
        }
        return answers.isEmpty()
                ? parallel.branches().stream()
                        .map(it -> of(Remaining.of(it.body())))
                        .toList()
                : answers.stream().map(Control.class::cast).toList();
    }

    /** Whether no other branch may run before its next step: it is inside an {@code atomic}, or a call of it has not been dealt with. */
    public boolean isUninterruptible() {
        return remaining != null
                && (remaining.isInAtomic()
                        || isCalling()
                        || (!answers.isEmpty() && answers.getLast() instanceof Environment.Ended));
    }

    private boolean isCalling() {
        return !answers.isEmpty() && answers.getLast() == Pending.CALL;
    }

    /** The command that waits for a call, in whichever branch that is. */
    Control calling() {
        return leaves(_ -> false).stream()
                .map(Leaf::control)
                .filter(Control::isCalling)
                .findFirst()
                .orElse(this);
    }

    /** The same, once the call that it waits for has ended. */
    Control answered(Environment.Ended call) {
        if (isCalling()) {
            return new Control(
                    remaining,
                    Stream.concat(answers.stream().limit(answers.size() - 1), Stream.of(call))
                            .toList());
        }
        return branches().isEmpty()
                ? this
                : new Control(
                        remaining,
                        branches().stream().<Object>map(it -> it.answered(call)).toList());
    }

    /** In the order of their numbers. There are none unless the first command is a {@code par} with a branch that has not ended. */
    List<Leaf> leaves(Predicate<Control> hasEnded) {
        List<Leaf> leaves = new ArrayList<>();
        List<Control> branches = branches();
        for (int i = 0; i < branches.size(); i++) {
            Control branch = branches.get(i);
            List<Leaf> inner = branch.leaves(hasEnded);
            leaves.addAll(!inner.isEmpty() || hasEnded.test(branch) ? inner : List.of(new Leaf(numberOf(i), branch)));
        }
        return leaves;
    }

    /** The same with another control for one branch. A {@code par} is gone when nothing remains of any of its branches. */
    Control replacing(int number, Control branch) {
        List<Control> branches = new ArrayList<>(branches());
        int at = 0;
        while (at + 1 < branches.size() && numberOf(at + 1) <= number) {
            at++;
        }
        branches.set(at, numberOf(at) == number ? branch : branches.get(at).replacing(number, branch));
        return branches.stream().allMatch(it -> it.remaining == null)
                ? joined()
                : new Control(remaining, List.copyOf(branches));
    }

    /** What follows the {@code par} that it starts with. */
    public Control joined() {
        return of(Objects.requireNonNull(remaining).rest());
    }

    public int numberOf(int branch) {
        return ((Derived.Parallel) Objects.requireNonNull(remaining).first())
                .branches()
                .get(branch)
                .number();
    }
}
