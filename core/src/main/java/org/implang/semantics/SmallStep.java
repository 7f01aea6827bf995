package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.implang.faults.Faults;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Span;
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

    /** A transition: its rule, the text that the rule looked at, the line that it printed, the value that it returned, and where it leads. */
    public record Step(
            String rule,
            Span span,
            @Nullable String output,
            @Nullable Object returned,
            Configuration to) {}

    private final Setting setting;
    private final Rules rules;
    private final Configuration start;

    public SmallStep(Setting setting, Rules rules) {
        this.setting = setting;
        this.rules = rules;
        this.start = new Configuration(
                Remaining.of(setting.body(setting.program().top()), null), setting.start(), List.of(), 0, null);
    }

    public Configuration start() {
        return start;
    }

    /**
     * Every step that a configuration can take. A final one has none, and today no rule leaves a choice between several.
     *
     * @throws Stuck if it is not final, and no rule applies
     */
    public List<Step> successors(Configuration from) {
        Remaining program = from.remaining();
        Replay environment = new Replay(setting, from);
        if (program == null
                || (rules == Rules.DIRECT && program.first() instanceof Statement.Skip && program.rest() == null)) {
            Configuration.Caller caller = from.caller();
            return caller == null
                    ? List.of()
                    : List.of(environment.leave(caller.activation().site().span(), from.state(), null));
        }
        try {
            return List.of(apply(program.first(), program.rest(), from.state(), environment));
        } catch (Replay.Entered call) {
            // ⟨C[f(v)], σ⟩ → ⟨body, {x ↦ v}⟩, while the caller waits
            return List.of(call.step());
        }
    }

    /** The step that a trace takes, which is the first of the {@link #successors}. Null if the configuration is final. */
    public @Nullable Step step(Configuration from) {
        List<Step> steps = successors(from);
        return steps.isEmpty() ? null : steps.getFirst();
    }

    private Step apply(Statement command, @Nullable Remaining rest, State state, Replay environment) {
        return switch (command) {
            // ⟨skip; c, σ⟩ → ⟨c, σ⟩
            case Statement.Skip skip
            when rules == Rules.DIRECT -> environment.stepTo("seq-skip", skip.span(), null, rest, state);
            // ⟨break; c; while b do c′, σ⟩ → ⟨skip, σ⟩, and ⟨continue; c; while b do c′, σ⟩ → ⟨while b do c′, σ⟩
            case Statement.Break jump ->
                environment.stepTo(
                        "break", jump.span(), null, done(loopAround(jump, rest).rest()), state);
            case Statement.Continue jump ->
                environment.stepTo("continue", jump.span(), null, loopAround(jump, rest), state);
            // ⟨x := e, σ⟩ → ⟨skip, σ[x ↦ v]⟩, or for Nielson just σ[x ↦ v]
            case Statement.Simple simple -> {
                Effects.Effect effect = Effects.of(simple, setting, state, environment, null);
                if (effect.stuck() != null) {
                    throw effect.stuck();
                }
                yield simple instanceof Statement.Return
                        ? environment.leave(simple.span(), effect.state(), effect.returned())
                        : environment.stepTo(effect.rule(), simple.span(), effect.output(), done(rest), effect.state());
            }
            case Derived derived -> derived(derived, rest, state, environment);
            // ⟨if b then c1 else c2, σ⟩ → ⟨c1, σ⟩ or ⟨c2, σ⟩
            case Statement.If choice -> {
                Statement.Arm arm = choice.arms().getFirst();
                boolean holds = holds(arm.condition(), state, environment);
                yield environment.stepTo(
                        holds ? "if-true" : "if-false",
                        arm.condition().span(),
                        null,
                        Remaining.of(holds ? arm.body() : choice.afterFirstArm(), rest),
                        state);
            }
            // ⟨while b do c, σ⟩ → ⟨if b then (c; while b do c) else skip, σ⟩
            case Statement.Loop loop
            when rules == Rules.NIELSON -> {
                Statement unfolded = new Statement.If(
                        loop.condition(), followed(loop.body(), loop), Statement.orSkip(List.of()), loop.span());
                yield environment.stepTo(
                        "while", loop.condition().span(), null, Remaining.of(List.of(unfolded), rest), state);
            }
            // ⟨while b do c, σ⟩ → ⟨c; while b do c, σ⟩ or ⟨skip, σ⟩
            case Statement.Loop loop -> {
                boolean holds = holds(loop.condition(), state, environment);
                yield environment.stepTo(
                        holds ? "while-true" : "while-false",
                        loop.condition().span(),
                        null,
                        Remaining.of(holds ? followed(loop.body(), loop) : List.of(), rest),
                        state);
            }
        };
    }

    private Step derived(Derived command, @Nullable Remaining rest, State state, Replay environment) {
        Expressions expressions = new Expressions(setting, state, environment, null, false);
        return switch (command) {
            // ⟨repeat c until b, σ⟩ → ⟨c; if b then skip else repeat c until b, σ⟩
            case Derived.Repeat loop -> {
                Statement test = new Statement.If(
                        loop.condition(),
                        Statement.orSkip(List.of()),
                        List.of(loop),
                        loop.condition().span());
                yield environment.stepTo(
                        "repeat", loop.span(), null, Remaining.of(followed(loop.body(), test), rest), state);
            }
            // ⟨for k := a to b do c, σ⟩ → ⟨c; for k := k + 1 to n do c, σ[k ↦ m]⟩ if m ≤ n, and otherwise ⟨skip, σ[k ↦
            // m]⟩
            case Derived.Count loop -> {
                Statement next = Binders.startTurn(loop, expressions);
                yield environment.stepTo(
                        next != null ? "for-true" : "for-false",
                        loop.header(),
                        null,
                        next != null ? Remaining.of(followed(loop.body(), next), rest) : done(rest),
                        expressions.store().state());
            }
            // ⟨let x := e in c end, σ⟩ → ⟨c; x := σ(x), σ[x ↦ v]⟩
            case Derived.Let let ->
                environment.stepTo(
                        "let",
                        let.binding().span(),
                        null,
                        Remaining.of(followed(let.body(), Binders.bind(let, expressions)), rest),
                        expressions.store().state());
            case Derived.Unset unset ->
                environment.stepTo(
                        "unset",
                        unset.span(),
                        null,
                        done(rest),
                        state.restoring(unset.variable().symbol(), null));
            case Derived.Group _, Derived.Annotated _ -> throw new AssertionError("the setting has replaced it");
        };
    }

    private @Nullable Remaining done(@Nullable Remaining rest) {
        return rules == Rules.DIRECT ? Remaining.of(List.of(), rest) : rest;
    }

    /** A loop that has not started lies after the jump in the text, so the first one that holds it is its own. */
    private static Remaining loopAround(Statement jump, @Nullable Remaining rest) {
        Remaining at = Objects.requireNonNull(rest);
        while (!(at.first() instanceof Statement.Loop loop && loop.span().contains(jump.span()))) {
            at = Objects.requireNonNull(at.rest());
        }
        return at;
    }

    private boolean holds(Expression condition, State state, Environment environment) {
        return new Expressions(setting, state, environment, null, false).test(condition, Faults.Test.CONDITION);
    }

    private static List<Statement> followed(List<Statement> body, Statement next) {
        List<Statement> commands = new ArrayList<>(Statement.orSkip(body));
        commands.add(next);
        return commands;
    }
}
