package org.implang.semantics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.jspecify.annotations.Nullable;

/** One inference: the premises above the bar, the conclusion under it, and the rule's name beside it. */
@SuppressWarnings("ClassCanBeRecord") // a record's equals, hashCode and toString would recurse down a long loop
public final class Derivation {
    /** What an inference concludes. */
    public sealed interface Judgement {
        State state();
    }

    /**
     * ⟨c, σ⟩ ⇓ σ′.
     *
     * @param result null if the commands get stuck
     * @param jump the jump that they end in, if any, with the value {@code returned}
     * @param output the line that they print, if they are a {@code print}
     * @param activation the call that they run in
     */
    public record Executes(
            List<Statement> commands,
            State state,
            @Nullable State result,
            Statement.@Nullable Jump jump,
            @Nullable Object returned,
            @Nullable String output,
            @Nullable Activation activation)
            implements Judgement {}

    /** ⟨e, σ⟩ ⇓ v. */
    public record Evaluates(Expression expr, State state, Object value) implements Judgement {}

    private final String rule;
    private final Judgement conclusion;
    private final List<Derivation> premises;

    Derivation(String rule, Judgement conclusion, List<Derivation> premises) {
        this.rule = rule;
        this.conclusion = conclusion;
        this.premises = premises;
    }

    public String rule() {
        return rule;
    }

    public Judgement conclusion() {
        return conclusion;
    }

    public List<Derivation> premises() {
        return premises;
    }

    /** Visits every inference with its depth, each before its premises, without recursion. */
    public void walk(BiConsumer<Derivation, Integer> visitor) {
        Deque<Map.Entry<Derivation, Integer>> pending = new ArrayDeque<>(List.of(Map.entry(this, 0)));
        while (!pending.isEmpty()) {
            Map.Entry<Derivation, Integer> next = pending.pop();
            visitor.accept(next.getKey(), next.getValue());
            next.getKey().premises.reversed().forEach(premise -> pending.push(Map.entry(premise, next.getValue() + 1)));
        }
    }
}
