package org.implang.explain.tree;

import java.util.Map;
import java.util.stream.Collectors;
import org.implang.semantics.Derivation;

/** How a derivation is written: its arrow, the letter of its states, and the names of its rules. */
public enum TreeNotation {
    USUAL("⇓", "σ"),
    /** The natural semantics of Nielson and Nielson's <i>Semantics with Applications</i>. */
    NIELSON("→", "s");

    private static final Map<String, String> NAMES =
            Map.of("assign", "ass", "seq", "comp", "seq-jump", "comp-jump", "declare", "var", "let", "block");

    private final String arrow;
    private final String letter;

    TreeNotation(String arrow, String letter) {
        this.arrow = arrow;
        this.letter = letter;
    }

    String state(int number) {
        // Lowered digits tell the state from a variable called s1.
        return this == USUAL
                ? letter + number
                : letter
                        + Integer.toString(number)
                                .chars()
                                .mapToObj(digit -> Character.toString('₀' + digit - '0'))
                                .collect(Collectors.joining());
    }

    /** ⟨c, σ0⟩ ⇓ σ1. In the book an expression has no rules, but a meaning: A⟦a⟧s0 = 3. */
    String judgement(Derivation.Judgement judgement, String text, int state, String outcome) {
        return this == NIELSON && judgement instanceof Derivation.Evaluates it
                ? (it.value() instanceof Boolean truth
                        ? "B⟦" + text + "⟧" + state(state) + " = " + (truth ? "tt" : "ff")
                        : "A⟦" + text + "⟧" + state(state) + " = " + outcome)
                : "⟨" + text + ", " + state(state) + "⟩ " + arrow + " " + outcome;
    }

    /** With {@code ^} and {@code _} for what the book raises and lowers: {@code while^tt_ns}. */
    String rule(Derivation inference) {
        String rule = inference.rule();
        if (this == USUAL || rule.equals("stuck") || inference.conclusion() instanceof Derivation.Evaluates) {
            return rule;
        }
        return NAMES.getOrDefault(rule, rule)
                        .replace("-true", "-tt")
                        .replace("-false", "-ff")
                        .replace('-', '^') + "_ns";
    }
}
