package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.implang.faults.Faults;
import org.implang.operations.Choices;
import org.implang.operations.Chooser;
import org.implang.operations.Decisions;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The small-step rules: ⟨c, σ⟩ → ⟨c′, σ′⟩. Where several apply, a {@link Chooser} decides. */
public final class SmallStep {
    /** The two sets of rules that courses use. */
    public enum Rules {
        /** A simple command becomes {@code skip}, and a loop tests its condition itself. */
        DIRECT,
        /** Nielson and Nielson's: a simple command ends, and a loop unfolds into an {@code if}. */
        NIELSON
    }

    /**
     * A transition: its rule, the text that the rule looked at, the line that it printed, the value that it returned, and where it leads.
     *
     * @param branch the number of the branch of a {@code par} that took it, or 0
     */
    public record Step(
            String rule,
            Span span,
            @Nullable String output,
            @Nullable Object returned,
            int branch,
            Configuration to) {
        Step in(int number, Configuration next) {
            return new Step(rule, span, output, returned, number, next);
        }
    }

    private final Setting setting;
    private final Rules rules;
    private final Configuration start;

    public SmallStep(Setting setting, Rules rules) {
        this.setting = setting;
        this.rules = rules;
        this.start = new Configuration(
                Control.of(Remaining.of(setting.body(setting.program().top()))), setting.start(), 0, 0, null);
    }

    public Configuration start() {
        return start;
    }

    /**
     * The step that the setting's choices lead to. Null if the configuration is final.
     *
     * @throws Stuck if it is not final, and no rule applies
     */
    public @Nullable Step step(Configuration from) {
        Decisions decisions = new Decisions(setting.choices(), from.decided());
        Step step = step(from, decisions);
        if (step == null || step.to.decided() == decisions.made()) {
            return step;
        }
        Configuration to = step.to;
        return step.in(
                step.branch, new Configuration(to.control(), to.state(), to.consumed(), decisions.made(), to.caller()));
    }

    /** The same with another source of decisions. To try each of its answers is to find every successor. */
    public @Nullable Step step(Configuration from, Chooser chooser) {
        if (hasEnded(from.control())) {
            Configuration.Caller caller = from.caller();
            return caller == null
                    ? null
                    : new Replay(setting, from, chooser)
                            .leave(caller.activation().site().span(), from.state(), null);
        }
        try {
            List<Control.Leaf> leaves = from.control().leaves(this::hasEnded);
            return leaves.isEmpty()
                    ? ofFirstCommand(from, chooser)
                    : new Interleaving(this, from, leaves, chooser).step();
        } catch (Stuck stuck) {
            if (!stuck.is(Stuck.Cause.HALT)) {
                throw stuck;
            }
            // ⟨halt; c, σ⟩ → σ
            State last = lastState(from, stuck).without(Symbol::isTemporary);
            return new Step(
                    "halt",
                    stuck.span(),
                    null,
                    null,
                    0,
                    new Configuration(Control.of(null), last, from.consumed(), 0, null));
        }
    }

    private boolean hasEnded(Control control) {
        Remaining remaining = control.remaining();
        return remaining == null
                || (rules == Rules.DIRECT && remaining.first() instanceof Statement.Skip && remaining.rest() == null);
    }

    /** The top level's memory when a configuration is stuck. Each call on the way there assigns back what it was passed with {@code &}. */
    public State lastState(Configuration from, Stuck stuck) {
        State state = Objects.requireNonNullElse(stuck.state(), from.state());
        for (Configuration.Caller call = from.caller();
                call != null;
                call = call.waiting().caller()) {
            Control control = call.waiting()
                    .control()
                    .calling()
                    .answered(new Environment.Ended(call.activation().site().span(), state, null, stuck));
            Configuration waiting = call.waiting().with(control);
            state = Objects.requireNonNull(control.remaining()).first() instanceof Statement.Simple simple
                    ? Effects.of(
                                    simple,
                                    setting,
                                    waiting.state(),
                                    new Replay(setting, waiting, new Decisions(Choices.USUAL, 0)),
                                    null)
                            .state()
                    : waiting.state();
        }
        return state;
    }

    /** Whether no other branch could tell when its next step is taken. Such a step is taken at once, and needs no decision. */
    public boolean isUnnoticed(Control control) {
        return switch (Objects.requireNonNull(control.remaining()).first()) {
            case Statement.Skip _,
                    Statement.Break _,
                    Statement.Continue _,
                    Derived.Unset _,
                    Derived.Repeat _,
                    Derived.Block _,
                    Derived.Parallel _ -> true;
            case Statement.Loop _ -> unfoldsLoops();
            case Statement.Assign it -> it.span().isEmpty();
            default -> false;
        };
    }

    /** A test that is half worked out cannot stand in the loop, which needs it again. */
    private boolean unfoldsLoops() {
        return rules == Rules.NIELSON || setting.stepsInsideExpressions();
    }

    /** The expressions that the next step of a command evaluates, apart from the calls in them. */
    public static List<Expression> operandsOf(Statement command) {
        return switch (command) {
            case Derived.Count it -> List.of(it.from(), it.bound());
            case Derived.Let it -> it.binding().operands();
            case Derived.Repetition it -> it.choice().operands();
            case Statement.If it -> List.of(it.arms().getFirst().condition());
            default -> command.operands();
        };
    }

    /** Whether it stands at an {@code await} that is false. */
    boolean waits(Configuration branch) {
        try {
            return entered(Objects.requireNonNull(branch.remaining())).first() instanceof Statement.Await await
                    && !new Replay(setting, branch, new Decisions(Choices.USUAL, 0)).holdsAtOnce(await.condition());
        } catch (Stuck _) {
            return false;
        }
    }

    /** What an {@code atomic} runs first, however many brackets are around that. */
    private Remaining entered(Remaining remaining) {
        return switch (remaining.first()) {
            case Derived.Atomic it -> entered(remaining.startingWith(it.expansion()));
            case Derived.Block it when remaining.isInAtomic() -> entered(remaining.startingWith(Binders.withEnds(it)));
            default -> remaining;
        };
    }

    Step ofFirstCommand(Configuration from, Chooser chooser) {
        Remaining written = Objects.requireNonNull(from.remaining());
        Remaining remaining = written.first() instanceof Derived.Atomic ? entered(written) : written;
        Replay environment = new Replay(
                setting, written.first() instanceof Derived.Atomic ? from.with(Control.of(remaining)) : from, chooser);
        // ⟨await b, σ⟩ → ⟨skip, σ⟩ if b is true
        if (remaining.first() instanceof Statement.Await await) {
            if (!environment.holdsAtOnce(await.condition())) {
                throw new Stuck(
                        Faults.deadlock(),
                        await.span(),
                        written.isInAtomic() ? Stuck.Cause.ERROR : Stuck.Cause.WAITING,
                        null);
            }
            return environment.stepTo("await", await.span(), null, done(remaining), from.state());
        }
        try {
            return apply(remaining, from.state(), environment);
        } catch (Replay.Suspended inside) {
            // ⟨C[f(v)], σ⟩ → ⟨body, {x ↦ v}⟩, while the caller waits. Or ⟨C[x], σ⟩ → ⟨C[σ(x)], σ⟩, and so on.
            return inside.step();
        }
    }

    private Step apply(Remaining now, State state, Replay environment) {
        return switch (now.first()) {
            // ⟨skip; c, σ⟩ → ⟨c, σ⟩
            case Statement.Skip skip
            when rules == Rules.DIRECT && now.rest() != null ->
                environment.stepTo("seq-skip", skip.span(), null, now.rest(), state);
            // ⟨break; c; while b do c′, σ⟩ → ⟨skip, σ⟩, and ⟨continue; c; while b do c′, σ⟩ → ⟨while b do c′, σ⟩
            case Statement.Break _, Statement.Continue _ -> {
                Remaining loop = loopAround(now);
                boolean breaks = now.first() instanceof Statement.Break;
                List<Symbol> ended = now.locals()
                        .subList(0, now.locals().size() - loop.locals().size());
                yield environment.stepTo(
                        breaks ? "break" : "continue",
                        now.first().span(),
                        null,
                        breaks ? done(loop) : loop,
                        state.without(ended::contains));
            }
            // ⟨x := e, σ⟩ → ⟨skip, σ[x ↦ v]⟩, or for Nielson just σ[x ↦ v]
            case Statement.Simple simple -> {
                Effects.Effect effect = Effects.of(simple, setting, state, environment, null);
                if (effect.stuck() != null) {
                    throw effect.stuck().in(effect.state());
                }
                yield simple instanceof Statement.Return
                        ? environment.leave(simple.span(), effect.state(), effect.returned())
                        : environment.stepTo(effect.rule(), simple.span(), effect.output(), done(now), effect.state());
            }
            case Derived derived -> derived(derived, now, state, environment);
            // ⟨if b then c1 else c2, σ⟩ → ⟨c1, σ⟩ or ⟨c2, σ⟩
            case Statement.If choice -> {
                Statement.Arm arm = choice.arms().getFirst();
                boolean holds = holds(arm.condition(), state, environment);
                yield environment.stepTo(
                        holds ? "if-true" : "if-false",
                        arm.condition().span(),
                        null,
                        now.startingWith(holds ? arm.body() : choice.afterFirstArm()),
                        state);
            }
            // ⟨c1 or c2, σ⟩ → ⟨ci, σ⟩, and ⟨if b1 -> c1 [] b2 -> c2 fi, σ⟩ → ⟨ci, σ⟩ if bi is true
            case Statement.Choice choice -> {
                int arm = Guards.chooseOrAbort(choice, new Expressions(setting, state, environment, null, false));
                yield environment.stepTo(
                        Guards.ruleOf(choice, arm),
                        Guards.placeOf(choice, arm),
                        null,
                        now.startingWith(choice.arms().get(arm).body()),
                        state);
            }
            // ⟨while b do c, σ⟩ → ⟨if b then (c; while b do c) else skip, σ⟩
            case Statement.Loop loop
            when unfoldsLoops() -> {
                Statement unfolded = new Statement.If(
                        loop.condition(), followed(loop.body(), loop), Statement.orSkip(List.of()), loop.span());
                yield environment.stepTo(
                        "while", loop.condition().span(), null, now.startingWith(List.of(unfolded)), state);
            }
            // ⟨while b do c, σ⟩ → ⟨c; while b do c, σ⟩ or ⟨skip, σ⟩
            case Statement.Loop loop -> {
                boolean holds = holds(loop.condition(), state, environment);
                yield environment.stepTo(
                        holds ? "while-true" : "while-false",
                        loop.condition().span(),
                        null,
                        holds ? now.startingWith(followed(loop.body(), loop)) : done(now),
                        state);
            }
        };
    }

    private Step derived(Derived command, Remaining now, State state, Replay environment) {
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
                        "repeat", loop.span(), null, now.startingWith(followed(loop.body(), test)), state);
            }
            // ⟨for k := a to b do c, σ⟩ → ⟨c; for k := k + 1 to n do c, σ[k ↦ m]⟩ if m ≤ n.
            // Otherwise it gives ⟨skip, σ[k ↦ m]⟩.
            case Derived.Count loop -> {
                Statement next = Binders.startTurn(loop, expressions);
                yield environment.stepTo(
                        next != null ? "for-true" : "for-false",
                        loop.header(),
                        null,
                        next != null ? now.startingWith(followed(loop.body(), next)) : done(now),
                        expressions.store().state());
            }
            // ⟨do b1 -> c1 [] b2 -> c2 od, σ⟩ → ⟨ci; do ... od, σ⟩ if bi is true, and ⟨skip, σ⟩ if none is
            case Derived.Repetition loop -> {
                int arm = Guards.choose(loop.choice(), expressions);
                yield environment.stepTo(
                        arm < 0 ? "do-false" : "do-" + (arm + 1),
                        Guards.placeOf(loop.choice(), arm),
                        null,
                        arm < 0
                                ? done(now)
                                : now.startingWith(
                                        followed(loop.choice().arms().get(arm).body(), loop)),
                        state);
            }
            // ⟨let x := e in c end, σ⟩ → ⟨c; x := σ(x), σ[x ↦ v]⟩
            case Derived.Let let ->
                environment.stepTo(
                        "let",
                        let.binding().span(),
                        null,
                        now.startingWith(followed(let.body(), Binders.bind(let, expressions))),
                        expressions.store().state());
            // ⟨begin var x := e; c end, σ⟩ → ⟨var x := e; c; unset x, σ⟩
            case Derived.Block block ->
                environment.stepTo("block", block.span(), null, now.startingWith(Binders.withEnds(block)), state);
            case Derived.Unset unset ->
                environment.stepTo(
                        unset.outer() == null ? "unset" : "assign",
                        unset.span(),
                        null,
                        done(now),
                        state.without(unset.variable().symbol()::equals));
            // ⟨skip par skip, σ⟩ → ⟨skip, σ⟩
            case Derived.Parallel parallel -> environment.stepTo("par-skip", parallel.span(), null, done(now), state);
            case Derived.Group _, Derived.Annotated _, Derived.Atomic _ ->
                throw new AssertionError("it has been replaced");
        };
    }

    /** What remains once the first command has ended. */
    private @Nullable Remaining done(Remaining now) {
        return rules == Rules.DIRECT ? now.skipped() : now.rest();
    }

    /** A loop that has not started lies after the jump in the text, so the first one that holds it is its own. */
    private static Remaining loopAround(Remaining jump) {
        Remaining at = jump;
        while (!(at.first() instanceof Statement.Loop loop
                && loop.span().contains(jump.first().span()))) {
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
