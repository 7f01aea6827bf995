package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Span;
import org.implang.values.Faults;
import org.jspecify.annotations.Nullable;

/** The small-step rules: ⟨c, σ⟩ → ⟨c′, σ′⟩. */
public final class SmallStep {
    /** The two sets of rules that courses use. */
    public enum Rules {
        /** A simple command becomes {@code skip}, and a loop tests its condition itself. */
        DIRECT,
        /** Nielson and Nielson's: a simple command ends, and a loop unfolds into an {@code if}. */
        NIELSON
    }

    /** A transition: its rule, the text that the rule looked at, the line that it printed, and where it leads. */
    public record Step(String rule, Span span, @Nullable String output, Configuration to) {}

    private final Setting setting;
    private final Rules rules;
    private final Configuration start;

    public SmallStep(Setting setting, Rules rules) {
        this.setting = setting;
        this.rules = rules;
        this.start = new Configuration(Remaining.of(setting.commands(), null), setting.start());
    }

    public Configuration start() {
        return start;
    }

    /**
     * The one step that a configuration can take, or null if it is final.
     *
     * @throws Stuck if it is not final, and no rule applies
     */
    public @Nullable Step step(Configuration from) {
        Remaining program = from.remaining();
        if (program == null) {
            return null;
        }
        State state = from.state();
        Remaining rest = program.rest();
        return switch (program.first()) {
            // ⟨skip; c, σ⟩ → ⟨c, σ⟩
            case Command.Skip skip
            when rules == Rules.DIRECT ->
                rest == null ? null : new Step("seq-skip", skip.span(), null, new Configuration(rest, state));

            // ⟨x := e, σ⟩ → ⟨skip, σ[x ↦ v]⟩, or for Nielson just σ[x ↦ v]
            case Command.Simple simple -> {
                Effects.Effect effect = Effects.of(simple, setting, state, null);
                Remaining after = rules == Rules.DIRECT ? Remaining.of(List.of(), rest) : rest;
                yield new Step(effect.rule(), simple.span(), effect.output(), new Configuration(after, effect.state()));
            }

            // ⟨if b then c1 else c2, σ⟩ → ⟨c1, σ⟩ or ⟨c2, σ⟩
            case Command.If choice -> {
                Command.Arm arm = choice.arms().getFirst();
                yield holds(arm.condition(), state)
                        ? becomes("if-true", arm.condition(), arm.body(), rest, state)
                        : becomes("if-false", arm.condition(), choice.afterFirstArm(), rest, state);
            }

            // ⟨while b do c, σ⟩ → ⟨if b then (c; while b do c) else skip, σ⟩
            case Command.While loop
            when rules == Rules.NIELSON -> {
                List<Command.Arm> arms = List.of(new Command.Arm(loop.condition(), unfolded(loop), loop.span()));
                yield becomes(
                        "while",
                        loop.condition(),
                        List.of(new Command.If(arms, Command.orSkip(List.of()), loop.span())),
                        rest,
                        state);
            }

            // ⟨while b do c, σ⟩ → ⟨c; while b do c, σ⟩ or ⟨skip, σ⟩
            case Command.While loop ->
                holds(loop.condition(), state)
                        ? becomes("while-true", loop.condition(), unfolded(loop), rest, state)
                        : becomes("while-false", loop.condition(), List.of(), rest, state);

            case Command.For _ -> throw new AssertionError("a for is in its while form from the start");
        };
    }

    private boolean holds(Expr condition, State state) {
        return new Expressions(setting, state, null).test(condition, Faults.Test.CONDITION);
    }

    private static List<Command> unfolded(Command.While loop) {
        List<Command> commands = new ArrayList<>(Command.orSkip(loop.body()));
        commands.add(loop);
        return commands;
    }

    private static Step becomes(
            String rule, Expr condition, List<Command> block, @Nullable Remaining rest, State state) {
        return new Step(rule, condition.span(), null, new Configuration(Remaining.of(block, rest), state));
    }
}
