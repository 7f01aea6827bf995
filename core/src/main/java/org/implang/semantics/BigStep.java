package org.implang.semantics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.implang.faults.Calls;
import org.implang.faults.Faults;
import org.implang.operations.Chooser;
import org.implang.operations.Decisions;
import org.implang.operations.Input;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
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

    /** A derivation, its states in the order in which they arose, the top level's last one, what it printed, and why it is stuck, if it is. */
    public record Result(
            Derivation root,
            List<Stage> states,
            State last,
            List<String> printed,
            @Nullable Diagnostic problem) {}

    /** A state, and the one that it came from. The first state of a call came from none. */
    public record Stage(State state, @Nullable State before) {}

    /** An inference whose last premise is still to come. */
    private static final class Open {
        final List<Statement> commands;
        final State state;
        final List<Derivation> premises = new ArrayList<>();
        String rule = "stuck";

        @Nullable
        String output;

        Open(List<Statement> commands, State state) {
            this.commands = commands;
            this.state = state;
        }
    }

    private final Setting setting;
    private final boolean withExpressions;
    private final Consumer<Span> beforeStep;
    private final List<Stage> states = new ArrayList<>();
    private final List<String> printed = new ArrayList<>();
    private final Decisions decisions;
    private State state;
    private @Nullable Activation activation;
    private int consumed;
    private long retained;

    /** The jump that is on its way to its loop or call, and the value that it returns. */
    private Statement.@Nullable Jump jump;

    private @Nullable Object returned;
    private @Nullable Stuck stuck;
    private @Nullable Diagnostic problem;

    private BigStep(Setting setting, boolean withExpressions, Consumer<Span> beforeStep) {
        this.setting = setting;
        this.withExpressions = withExpressions;
        this.beforeStep = beforeStep;
        this.decisions = new Decisions(setting.choices(), 0);
        this.state = setting.start();
        states.add(new Stage(state, null));
    }

    /**
     * Derives the whole program.
     *
     * @param beforeStep called before each simple command, test and call; it may throw, to give up
     * @throws Stuck if a limit or a {@code par} is reached, since then there is no tree to show
     */
    public static Result derive(Setting setting, boolean withExpressions, Consumer<Span> beforeStep) {
        BigStep rules = new BigStep(setting, withExpressions, beforeStep);
        try {
            Derivation root = rules.derive(setting.groupedBody(setting.program().top()));
            return new Result(root, rules.states, rules.state, rules.printed, rules.problem);
        } catch (StackOverflowError _) {
            throw new Stuck(
                    Calls.outOfStack(),
                    rules.activation == null
                            ? Span.NONE
                            : rules.activation.site().span());
        }
    }

    /** The value of one expression. It throws {@link Stuck} if there is none. */
    static Object valueOf(Expression expression, Setting setting, State state, Consumer<Span> beforeStep) {
        BigStep rules = new BigStep(setting, false, beforeStep);
        rules.state = state;
        return new Expressions(setting, state, rules.new World(), new ArrayList<>(), false).value(expression);
    }

    private Derivation derive(List<Statement> block) {
        Deque<Open> open = new ArrayDeque<>();
        for (List<Statement> rest = Statement.orSkip(block); rest != null && stuck == null; ) {
            Open inference = new Open(withoutBrackets(rest), state);
            open.push(inference);
            try {
                rest = infer(inference);
            } catch (Stuck error) {
                rest = null;
                if (error.is(Stuck.Cause.HALT)) {
                    jump = new Statement.Halt(error.span());
                    inference.rule = "halt";
                } else {
                    getStuck(error);
                }
            }
        }
        Derivation above = null;
        for (Open inference : open) {
            if (above != null) {
                inference.premises.add(above);
            }
            above = new Derivation(
                    inference.rule,
                    new Derivation.Executes(
                            inference.commands,
                            inference.state,
                            stuck == null ? state : null,
                            jump,
                            returned,
                            inference.output,
                            activation),
                    inference.premises);
        }
        return Objects.requireNonNull(above);
    }

    /** Brackets have no rule of their own. They only say where a sequence is split. */
    private static List<Statement> withoutBrackets(List<Statement> commands) {
        return commands.size() == 1 && commands.getFirst() instanceof Derived.Group group
                ? withoutBrackets(Statement.orSkip(group.expansion()))
                : commands;
    }

    private void getStuck(Stuck error) {
        if (error.fault().kind() == ErrorKind.LIMIT_EXCEEDED || error.fault().kind() == ErrorKind.REFUSED) {
            throw error;
        }
        problem = stuck == null
                ? Activation.explain(
                        error.diagnostic(), activation, setting.program().text())
                : problem;
        stuck = error;
    }

    /** Applies one rule, and gives the commands of its last premise, or null if it has derived all its premises. */
    private @Nullable List<Statement> infer(Open inference) {
        List<Statement> commands = inference.commands;
        if (commands.size() > 1) {
            // ⟨c1, σ⟩ ⇓ σ″ and ⟨c2, σ″⟩ ⇓ σ′ give ⟨c1; c2, σ⟩ ⇓ σ′. If c1 jumps, c2 does not run.
            inference.premises.add(derive(commands.subList(0, 1)));
            inference.rule = jump == null ? "seq" : "seq-jump";
            return jump == null ? commands.subList(1, commands.size()) : null;
        }
        switch (commands.getFirst()) {
            // ⟨x := e, σ⟩ ⇓ σ[x ↦ v]
            case Statement.Simple simple -> {
                execute(simple, inference);
                return null;
            }
            case Derived derived -> {
                return derived(derived, inference);
            }
            // ⟨b, σ⟩ ⇓ true and ⟨c1, σ⟩ ⇓ σ′ give ⟨if b then c1 else c2, σ⟩ ⇓ σ′, and likewise for false
            case Statement.If choice -> {
                Statement.Arm arm = choice.arms().getFirst();
                boolean holds = holds(arm.condition(), inference);
                inference.rule = holds ? "if-true" : "if-false";
                return Statement.orSkip(holds ? arm.body() : choice.afterFirstArm());
            }
            // ⟨ci, σ⟩ ⇓ σ′ gives ⟨c1 or c2, σ⟩ ⇓ σ′. With guards, bi must be true.
            case Statement.Choice choice -> {
                beforeStep.accept(choice.span());
                int arm = Guards.chooseOrAbort(
                        choice, new Expressions(setting, state, new World(), inference.premises, withExpressions));
                inference.rule = Guards.ruleOf(choice, arm);
                return Statement.orSkip(choice.arms().get(arm).body());
            }
            // ⟨b, σ⟩ ⇓ false gives ⟨while b do c, σ⟩ ⇓ σ
            // ⟨b, σ⟩ ⇓ true, ⟨c, σ⟩ ⇓ σ″ and ⟨while b do c, σ″⟩ ⇓ σ′ give ⟨while b do c, σ⟩ ⇓ σ′
            case Statement.Loop loop -> {
                if (!holds(loop.condition(), inference)) {
                    inference.rule = "while-false";
                    return null;
                }
                inference.premises.add(derive(loop.body()));
                boolean goesOn = jump == null || jump instanceof Statement.Continue;
                inference.rule = goesOn
                        ? "while-true"
                        : jump instanceof Statement.Break
                                ? "while-break"
                                : jump instanceof Statement.Halt ? "while-halt" : "while-return";
                jump = goesOn || jump instanceof Statement.Break ? null : jump;
                return goesOn ? commands : null;
            }
        }
    }

    private @Nullable List<Statement> derived(Derived command, Open inference) {
        Expressions expressions = new Expressions(setting, state, new World(), inference.premises, withExpressions);
        switch (command) {
            // ⟨c, σ⟩ ⇓ σ′ and ⟨b, σ′⟩ ⇓ true give ⟨repeat c until b, σ⟩ ⇓ σ′. If b is false, the loop goes on from σ′.
            case Derived.Repeat loop -> {
                inference.rule = "repeat";
                inference.premises.add(derive(loop.body()));
                if (stuck != null || jump != null) {
                    return null;
                }
                boolean ends = holds(loop.condition(), inference);
                inference.rule = ends ? "repeat-true" : "repeat-false";
                return ends ? null : inference.commands;
            }
            // m ≤ n, ⟨c, σ[k ↦ m]⟩ ⇓ σ″ and ⟨for k := k + 1 to n do c, σ″⟩ ⇓ σ′ give ⟨for k := a to b do c, σ⟩ ⇓ σ′
            case Derived.Count loop -> {
                beforeStep.accept(loop.header());
                Statement next = Binders.startTurn(loop, expressions);
                moveTo(expressions.store().state(), loop.span());
                inference.rule = next != null ? "for-true" : "for-false";
                if (next == null) {
                    return null;
                }
                inference.premises.add(derive(loop.body()));
                return jump == null ? List.of(next) : null;
            }
            // ⟨c, σ[x ↦ v]⟩ ⇓ σ′ gives ⟨let x := e in c end, σ⟩ ⇓ σ′[x ↦ σ(x)]
            case Derived.Let let -> {
                beforeStep.accept(let.binding().span());
                Binders.bind(let, expressions);
                moveTo(expressions.store().state(), let.span());
                inference.rule = "let";
                inference.premises.add(derive(let.body()));
                moveTo(state.without(let.binding().target().symbol()::equals), let.span());
                return null;
            }
            // ⟨var x := e; c, σ⟩ ⇓ σ′ gives ⟨begin var x := e; c end, σ⟩ ⇓ σ′[x ↦ σ(x)]
            case Derived.Block block -> {
                inference.rule = "block";
                inference.premises.add(derive(block.expansion()));
                moveTo(state.without(block.locals()::contains), block.span());
                return null;
            }
            // ⟨bi, σ⟩ ⇓ true, ⟨ci, σ⟩ ⇓ σ″ and ⟨do ... od, σ″⟩ ⇓ σ′ give ⟨do ... od, σ⟩ ⇓ σ′. With no true guard it
            // gives σ.
            case Derived.Repetition loop -> {
                beforeStep.accept(loop.span());
                int arm = Guards.choose(loop.choice(), expressions);
                inference.rule = arm < 0 ? "do-false" : "do-" + (arm + 1);
                if (arm >= 0) {
                    inference.premises.add(derive(loop.choice().arms().get(arm).body()));
                }
                return arm >= 0 && jump == null ? inference.commands : null;
            }
            // ⟨c, σ⟩ ⇓ σ′ gives ⟨atomic c, σ⟩ ⇓ σ′
            case Derived.Atomic atomic -> {
                inference.rule = "atomic";
                return Statement.orSkip(atomic.expansion());
            }
            case Derived.Parallel parallel -> throw new Stuck(Faults.noBigStep(), parallel.span());
            case Derived.Group _, Derived.Unset _, Derived.Annotated _ ->
                throw new AssertionError("no such command reaches these rules");
        }
    }

    /** A state that has lost a variable cannot be written as a change to the one before. */
    private void moveTo(State next, Span place) {
        if (!next.equals(state)) {
            enter(next, next.size() < state.size() ? null : state, place);
        }
    }

    private boolean holds(Expression condition, Open inference) {
        beforeStep.accept(condition.span());
        return new Expressions(setting, state, new World(), inference.premises, withExpressions)
                .test(condition, Faults.Test.CONDITION);
    }

    private void execute(Statement.Simple command, Open inference) {
        // A command that is a call takes the call's step.
        if (!command.span().isEmpty()
                && !(command instanceof Statement.Invoke invoke && invoke.call().builtin() == null)) {
            beforeStep.accept(command.span());
        }
        Effects.Effect effect = Effects.of(
                command, setting, state, new World(), new Effects.Premises(inference.premises, withExpressions));
        moveTo(effect.state(), command.span());
        if (effect.stuck() != null) {
            throw effect.stuck();
        }
        inference.rule = effect.rule();
        inference.output = effect.output();
        Optional.ofNullable(effect.output()).ifPresent(printed::add);
        jump = command instanceof Statement.Jump it ? it : null;
        returned = effect.returned();
    }

    private void enter(State next, @Nullable State before, Span place) {
        states.add(new Stage(next, before));
        retained += (long) Long.BYTES * next.size()
                + (before == null ? 0 : Footprint.of(next.changesSince(before).values()));
        if (retained > RETAINED_BYTES) {
            throw new Stuck(
                    Faults.limit("the tree's memories take more than 1 GiB", "use smaller arrays, or imp trace"),
                    place);
        }
        state = next;
    }

    private final class World implements Environment {
        @Override
        public Object read(Input.Place place) {
            return setting.inputAt(consumed++, place);
        }

        @Override
        public boolean atEnd() {
            return setting.inputEndsAt(consumed);
        }

        @Override
        public Chooser chooser() {
            return decisions;
        }

        @Override
        public void turn(Span quantifier) {
            beforeStep.accept(quantifier);
        }

        @Override
        public @Nullable Activation activation() {
            return activation;
        }

        /** The derivation of the body is a premise of whatever made the call. */
        @Override
        public Ended call(Expression.Call site, State start, @Nullable List<Derivation> premises) {
            beforeStep.accept(site.span());
            State callerState = state;
            Activation caller = activation;
            activation = new Activation(site, caller, state);
            enter(start, null, site.span());
            Objects.requireNonNull(premises).add(derive(setting.groupedBody(start.scope())));
            Ended ended = new Ended(
                    site.span(),
                    state,
                    jump == null ? null : returned,
                    jump instanceof Statement.Halt ? Stuck.halted(jump.span()) : stuck);
            state = callerState;
            activation = caller;
            jump = null;
            returned = null;
            return ended;
        }
    }
}
