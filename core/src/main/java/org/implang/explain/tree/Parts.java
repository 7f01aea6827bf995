package org.implang.explain.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.explain.output.Text;
import org.implang.semantics.Derivation;
import org.jspecify.annotations.Nullable;

/** Cuts a derivation into numbered parts that each fit a width. A premise that does not fit becomes a later part. */
final class Parts {
    /** The space between two premises. */
    static final int GAP = 3;

    private static final int HEIGHT = 7;
    private static final int EXPRESSION = 30;
    private static final int COMMAND = 24;
    private static final int REFERENCE = 7;

    /** What an inference needs besides its command: two memories, the signs, and the rule's name. */
    private static final int AROUND = 34;

    /** An inference as it is drawn, or with no rule, a reference to another part. The width includes the rule's name. */
    record Box(String conclusion, @Nullable String rule, List<Box> premises, int width) {}

    private final Tree tree;
    private final Abbreviations names;
    private final int expression;
    private final List<Derivation> roots = new ArrayList<>();
    private final List<Box> boxes = new ArrayList<>();

    Parts(Tree tree, int width) {
        this.tree = tree;
        this.names = new Abbreviations(tree.subject(), Math.max(4, Math.min(COMMAND, width - AROUND)));
        this.expression = Math.max(4, Math.min(EXPRESSION, width - AROUND));
        roots.add(tree.root());
        for (int i = 0; i < roots.size(); i++) {
            boxes.add(fit(roots.get(i), width, HEIGHT));
        }
    }

    /** The parts that the tree is cut into, starting with the one that holds its root. */
    List<Box> boxes() {
        return boxes;
    }

    List<Map.Entry<String, String>> definitions() {
        return names.definitions();
    }

    /** Axioms get their room first, since a part that is one axiom helps nobody. The others get what is left, in order. */
    private Box fit(Derivation inference, int room, int height) {
        String conclusion = conclusion(inference);
        List<Derivation> premises = inference.premises();
        int spare = room - label(inference) - withReferences(premises.size());
        Box[] drawn = new Box[premises.size()];
        for (boolean axioms : new boolean[] {true, false}) {
            for (int i = 0; i < drawn.length; i++) {
                Derivation premise = premises.get(i);
                if (premise.premises().isEmpty() == axioms
                        && (axioms || height > 1)
                        && leastWidth(premise) <= spare + REFERENCE) {
                    drawn[i] = fit(premise, spare + REFERENCE, height - 1);
                    spare -= drawn[i].width() - REFERENCE;
                }
            }
        }
        for (int i = 0; i < drawn.length; i++) {
            if (drawn[i] == null) {
                roots.add(premises.get(i));
                String reference = "(" + roots.size() + ")";
                drawn[i] = new Box(reference, null, List.of(), reference.length());
            }
        }
        int above = Stream.of(drawn).mapToInt(box -> box.width() + GAP).sum() - GAP;
        return new Box(
                conclusion,
                tree.rule(inference),
                List.of(drawn),
                Math.max(Text.width(conclusion), above) + label(inference));
    }

    /** The width of an inference with its axioms drawn, and its other premises as references. */
    private int leastWidth(Derivation inference) {
        int above = withReferences(inference.premises().size());
        for (Derivation premise : inference.premises()) {
            above += premise.premises().isEmpty() ? leastWidth(premise) - REFERENCE : 0;
        }
        return Math.max(Text.width(conclusion(inference)), above) + label(inference);
    }

    private static int withReferences(int premises) {
        return Math.max(0, premises * (REFERENCE + GAP) - GAP);
    }

    private int label(Derivation inference) {
        return tree.rule(inference).length() + 3;
    }

    private String conclusion(Derivation inference) {
        Derivation.Judgement judgement = inference.conclusion();
        String text = judgement instanceof Derivation.Executes executes
                ? names.of(executes.commands())
                : tree.text(judgement, expression);
        return tree.judgement(judgement, Text.printable(text));
    }
}
