package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.implang.faults.Faults;
import org.implang.operations.Input;
import org.implang.program.Expression;
import org.implang.syntax.Limits;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * The outside of one small step. An expression is evaluated in one go, but a call in it takes steps of its own. So the command is
 * dropped at the first call that has not been made, and is run again when that has ended, with the answers that it has had so far.
 */
final class Replay implements Environment {
    /** The command has got to a new call, and entering it is the step. */
    @SuppressWarnings("serial") // never serialised
    static final class Entered extends RuntimeException {
        private final SmallStep.Step step;

        private Entered(SmallStep.Step step) {
            super(null, null, false, false);
            this.step = step;
        }

        SmallStep.Step step() {
            return step;
        }
    }

    /** The most turns that quantifiers may take in one step, since a step cannot be interrupted. */
    private static final int MOST_TURNS = 1_000_000;

    private final Setting setting;
    private final Configuration from;
    private final List<Object> answers;
    private int turns;
    private int next;
    private int consumed;

    Replay(Setting setting, Configuration from) {
        this.setting = setting;
        this.from = from;
        this.answers = new ArrayList<>(from.answers());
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
            Configuration waiting =
                    new Configuration(from.remaining(), from.state(), List.copyOf(answers), consumed, from.caller());
            Configuration body = new Configuration(
                    Remaining.of(setting.body(start.scope()), null),
                    start,
                    List.of(),
                    consumed,
                    new Configuration.Caller(new Activation(site, from.activation(), from.state()), waiting));
            throw new Entered(new SmallStep.Step("call", site.span(), null, null, body));
        });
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
                rule, span, output, null, new Configuration(remaining, state, List.of(), consumed, from.caller()));
    }

    /** The step back to the caller. */
    SmallStep.Step leave(Span span, State last, @Nullable Object value) {
        Configuration.Caller caller = Objects.requireNonNull(from.caller());
        Configuration waiting = caller.waiting();
        List<Object> more = new ArrayList<>(waiting.answers());
        more.add(new Ended(caller.activation().site().span(), last, value, null));
        return new SmallStep.Step(
                "return",
                span,
                null,
                value,
                new Configuration(waiting.remaining(), waiting.state(), more, consumed, waiting.caller()));
    }
}
