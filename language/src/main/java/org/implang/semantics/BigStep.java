package org.implang.semantics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Span;
import org.implang.values.ErrorKind;
import org.implang.values.Faults;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/**
 * The big-step rules: ⟨c, σ⟩ ⇓ σ′.
 *
 * <p>The rules for a sequence, a loop and an {@code else if} end in a premise about all that is left. They are run as
 * Java loops, and their inferences are stacked up afterwards, so a long run needs no deep stack.
 */
public final class BigStep {
    /** A tree keeps every state. This bounds the bytes of all their values together. */
    private static final long RETAINED_BYTES = 1L << 30;

    /** A derivation, its states in the order in which they arose, what it printed, and why it is stuck, if it is. */
    public record Result(
            Derivation root,
            List<State> states,
            List<String> printed,
            @Nullable Stuck stuck) {}

    /** An inference whose last premise is still to come. */
    private record Open(String rule, List<Command> commands, State state, List<Derivation> premises) {}

    private final Setting setting;
    private final boolean withExpressions;
    private final Consumer<Span> beforeStep;
    private final List<State> states = new ArrayList<>();
    private final List<String> printed = new ArrayList<>();
    private long retained;
    private @Nullable Stuck stuck;

    private BigStep(Setting setting, boolean withExpressions, Consumer<Span> beforeStep) {
        this.setting = setting;
        this.withExpressions = withExpressions;
        this.beforeStep = beforeStep;
        states.add(setting.start());
    }

    /**
     * Derives the whole program.
     *
     * @param beforeStep called before each simple command and each test; it may throw, to give up
     * @throws Stuck if a limit is reached, since then there is no tree to show
     */
    public static Result derive(Setting setting, boolean withExpressions, Consumer<Span> beforeStep) {
        BigStep rules = new BigStep(setting, withExpressions, beforeStep);
        Derivation root = rules.derive(setting.commands());
        return new Result(root, rules.states, rules.printed, rules.stuck);
    }

    private Derivation derive(List<Command> block) {
        Deque<Open> open = new ArrayDeque<>();
        List<Command> rest = Command.orSkip(block);
        while (rest != null) {
            Open inference = new Open("", rest, states.getLast(), new ArrayList<>());
            try {
                rest = infer(inference, open);
            } catch (Stuck error) {
                if (error.fault().kind() == ErrorKind.LIMIT_EXCEEDED) {
                    throw error;
                }
                stuck = error;
                open.push(named("stuck", inference));
            }
            rest = stuck == null ? rest : null;
        }
        Derivation above = null;
        for (Open inference : open) {
            if (above != null) {
                inference.premises().add(above);
            }
            State result = stuck == null ? states.getLast() : null;
            above = new Derivation(
                    inference.rule(),
                    new Derivation.Executes(inference.commands(), inference.state(), result),
                    inference.premises());
        }
        return Objects.requireNonNull(above);
    }

    /** Applies one rule, and gives the commands of its last premise, or null if it has derived all its premises. */
    private @Nullable List<Command> infer(Open inference, Deque<Open> open) {
        List<Command> commands = inference.commands();
        List<Derivation> premises = inference.premises();
        if (commands.size() > 1) {
            // ⟨c1, σ⟩ ⇓ σ″ and ⟨c2, σ″⟩ ⇓ σ′ give ⟨c1; c2, σ⟩ ⇓ σ′
            premises.add(derive(commands.subList(0, 1)));
            open.push(named("seq", inference));
            return commands.subList(1, commands.size());
        }
        switch (commands.getFirst()) {
            // ⟨x := e, σ⟩ ⇓ σ[x ↦ v]
            case Command.Simple simple -> {
                open.push(named(execute(simple, premises), inference));
                return null;
            }
            // ⟨b, σ⟩ ⇓ true and ⟨c1, σ⟩ ⇓ σ′ give ⟨if b then c1 else c2, σ⟩ ⇓ σ′, and likewise for false
            case Command.If choice -> {
                Command.Arm arm = choice.arms().getFirst();
                boolean holds = holds(arm.condition(), premises);
                open.push(named(holds ? "if-true" : "if-false", inference));
                return Command.orSkip(holds ? arm.body() : choice.afterFirstArm());
            }
            // ⟨b, σ⟩ ⇓ false gives ⟨while b do c, σ⟩ ⇓ σ
            // ⟨b, σ⟩ ⇓ true, ⟨c, σ⟩ ⇓ σ″ and ⟨while b do c, σ″⟩ ⇓ σ′ give ⟨while b do c, σ⟩ ⇓ σ′
            case Command.While loop -> {
                if (!holds(loop.condition(), premises)) {
                    open.push(named("while-false", inference));
                    return null;
                }
                premises.add(derive(loop.body()));
                open.push(named("while-true", inference));
                return commands;
            }
            case Command.For _ -> throw new AssertionError("a for is in its while form from the start");
        }
    }

    private static Open named(String rule, Open inference) {
        return new Open(rule, inference.commands(), inference.state(), inference.premises());
    }

    private boolean holds(Expr condition, List<Derivation> premises) {
        beforeStep.accept(condition.span());
        return new Expressions(setting, states.getLast(), withExpressions ? premises : null)
                .test(condition, Faults.Test.CONDITION);
    }

    private String execute(Command.Simple command, List<Derivation> premises) {
        if (!command.span().equals(Span.NONE)) {
            beforeStep.accept(command.span());
        }
        State before = states.getLast();
        Effects.Effect effect = Effects.of(command, setting, before, withExpressions ? premises : null);
        if (effect.output() != null) {
            printed.add(effect.output());
        }
        if (!effect.state().equals(before)) {
            states.add(effect.state());
            retained +=
                    Values.bytesOfAll(effect.state().changesSince(before).values()) + (long) Long.BYTES * before.size();
            if (retained > RETAINED_BYTES) {
                throw new Stuck(
                        Faults.limit("the tree's memories take more than 1 GiB", "use smaller arrays, or imp trace"),
                        command.span());
            }
        }
        return effect.rule();
    }
}
