package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.implang.faults.Faults;
import org.implang.operations.Chooser;
import org.implang.operations.Input;
import org.implang.operations.Operators;
import org.implang.program.Expression;
import org.implang.syntax.Limits;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * The outside of one small step. An expression is evaluated in one go, but a call in it takes steps of its own. So the command is
 * dropped at the first call that has not been made, and is run again when that has ended, with the answers that it has had so far.
 */
final class Replay implements Environment {
    /** The command has got to a new call, or to a step inside an expression, and that is the step. */
    @SuppressWarnings("serial") // never serialised
    static final class Suspended extends RuntimeException {
        private final SmallStep.Step step;

        private Suspended(SmallStep.Step step) {
            super(null, null, false, false);
            this.step = step;
        }

        SmallStep.Step step() {
            return step;
        }
    }

    /** An expression that an earlier step has worked out. */
    record Evaluated(Span span, Object value) {}

    /** The most turns that quantifiers, or the calls of an {@code await}, may take in one step, since a step cannot be interrupted. */
    private static final int MOST_TURNS = 1_000_000;

    private final Setting setting;
    private final Configuration from;
    private final Chooser chooser;
    private final List<Object> answers;
    private int turns;
    private int next;
    private int consumed;

    Replay(Setting setting, Configuration from, Chooser chooser) {
        this.chooser = chooser;
        this.setting = setting;
        this.from = from;
        this.answers = new ArrayList<>(from.control().answers());
        this.consumed = from.consumed();
    }

    private Object answer(Supplier<Object> fresh) {
        if (next == answers.size()) {
            answers.add(fresh.get());
        }
        return answers.get(next++);
    }

    @Override
    public Object read(Input.Place place) {
        return answer(() -> setting.inputAt(consumed++, place));
    }

    @Override
    public boolean atEnd() {
        return (boolean) answer(() -> setting.inputEndsAt(consumed));
    }

    @Override
    public Ended call(Expression.Call site, State start, @Nullable List<Derivation> premises) {
        return (Ended) answer(() -> {
            answers.add(Control.Pending.CALL);
            Configuration.Caller caller =
                    new Configuration.Caller(new Activation(site, from.activation(), from.state()), suspended());
            Configuration body = new Configuration(
                    Control.of(Remaining.of(setting.body(start.scope()))), start, consumed, 0, caller);
            throw new Suspended(new SmallStep.Step("call", site.span(), null, null, 0, body));
        });
    }

    /** The value takes the place of all that has been answered inside the expression. */
    @Override
    public Object reduce(Expression expression, String rule, Supplier<Object> meaning) {
        int first = next;
        if (first < answers.size()
                && answers.get(first) instanceof Evaluated(Span span, Object value)
                && span.equals(expression.span())) {
            next++;
            return value;
        }
        Object value = meaning.get();
        answers.subList(first, answers.size()).clear();
        answers.add(new Evaluated(expression.span(), value));
        throw new Suspended(new SmallStep.Step(rule, expression.span(), null, null, 0, suspended()));
    }

    private Configuration suspended() {
        return new Configuration(
                new Control(from.remaining(), List.copyOf(answers)), from.state(), consumed, 0, from.caller());
    }

    /** Tests a condition within this step, calls and all. */
    boolean holdsAtOnce(Expression condition) {
        Object value = BigStep.valueOf(condition, setting, from.state(), place -> {
            if (++turns > MOST_TURNS) {
                throw new Stuck(
                        Faults.limit(
                                "one test of this `await` takes more than " + Limits.grouped(MOST_TURNS) + " steps",
                                null),
                        place);
            }
        });
        return Stuck.at(condition.span(), () -> Operators.test(Faults.Test.CONDITION, value));
    }

    @Override
    public Chooser chooser() {
        return chooser;
    }

    @Override
    public void turn(Span quantifier) {
        if (++turns > MOST_TURNS) {
            throw Faults.limit(
                    "the quantifiers of one step take more than " + Limits.grouped(MOST_TURNS) + " turns",
                    "use smaller ranges");
        }
    }

    @Override
    public @Nullable Activation activation() {
        return from.activation();
    }

    /** A step that stays in this call. */
    SmallStep.Step stepTo(String rule, Span span, @Nullable String output, @Nullable Remaining remaining, State state) {
        return new SmallStep.Step(
                rule,
                span,
                output,
                null,
                0,
                new Configuration(Control.of(remaining), state, consumed, 0, from.caller()));
    }

    /** The step back to the caller. */
    SmallStep.Step leave(Span span, State last, @Nullable Object value) {
        Configuration.Caller caller = Objects.requireNonNull(from.caller());
        Configuration waiting = caller.waiting();
        Control resumed =
                waiting.control().answered(new Ended(caller.activation().site().span(), last, value, null));
        return new SmallStep.Step(
                "return",
                span,
                null,
                value,
                0,
                new Configuration(resumed, waiting.state(), consumed, 0, waiting.caller()));
    }
}
