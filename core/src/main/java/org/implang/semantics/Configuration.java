package org.implang.semantics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.program.Unparser;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/**
 * ⟨c, σ⟩, or σ alone once nothing remains.
 *
 * @param answers what the first command has got from {@link Environment} so far. It is run again from its start, with these, after each call that it makes
 * @param consumed how many integers of the input have been read
 * @param caller null at the top level
 */
public record Configuration(
        @Nullable Remaining remaining,
        State state,
        List<Object> answers,
        int consumed,
        @Nullable Caller caller) {
    /** The configuration that waits for a call. */
    public record Caller(Activation activation, Configuration waiting) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Caller that
                    && Activation.depthOf(activation) == Activation.depthOf(that.activation)
                    && waiting.equals(that.waiting);
        }

        @Override
        public int hashCode() {
            return Activation.depthOf(activation);
        }
    }

    public @Nullable Activation activation() {
        return caller == null ? null : caller.activation();
    }

    /** What remains, with the value in the place of each call that the first command has finished. A loop stays as it is, since it will test again. */
    @SuppressWarnings("ReferenceEquality") // it looks for the head of the list
    public @Nullable Iterable<Command> shown() {
        if (remaining == null) {
            return null;
        }
        Command first = withAnswers(Unparser.AS_WRITTEN.command(remaining.first()));
        return () -> Stream.iterate(remaining, Objects::nonNull, Remaining::rest)
                .map(it -> it == remaining ? first : Unparser.AS_WRITTEN.command(it.first()))
                .iterator();
    }

    private Command withAnswers(Command command) {
        if (answers.isEmpty() || command instanceof Command.Loop) {
            return command;
        }
        Map<Span, Object> values = new HashMap<>();
        for (Object answer : answers) {
            if (answer instanceof Environment.Ended(Span site, State _, Object value, Stuck _)
                    && value != null
                    && !(value instanceof ImpArray)) {
                values.put(site, value);
            }
        }
        UnaryOperator<Expr> finished = part ->
                part instanceof Expr.Call call && !call.references().contains(true) && values.containsKey(part.span())
                        ? Unparser.literal(Objects.requireNonNull(values.get(part.span())))
                        : part;
        return Rewriter.command(command, expr -> Rewriter.bottomUp(expr, finished), UnaryOperator.identity());
    }
}
