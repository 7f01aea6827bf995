package org.implang.explain.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.implang.explain.Page;
import org.implang.explain.output.Json;
import org.implang.program.Derived;
import org.implang.program.Statement;
import org.implang.semantics.Derivation;
import org.implang.semantics.State;
import org.implang.syntax.Span;

/** The page that steps through a derivation, in the order in which its inferences are made. */
public final class HtmlTree {
    private static final int TEXT_WIDTH = 60;

    private HtmlTree() {}

    public static void write(Tree tree, Page page) {
        page.begin(tree.subject(), "big-step");
        // For each depth in the tree, the last judgement about commands. An expression is shown with that one's memory.
        List<Derivation.Executes> around = new ArrayList<>();
        tree.root().walk((inference, depth) -> {
            Derivation.Judgement judgement = inference.conclusion();
            Map<String, Object> fields = Json.object(
                    "rule",
                    inference.rule(),
                    "label",
                    tree.rule(inference),
                    "at",
                    Page.span(place(judgement)),
                    "depth",
                    depth,
                    "command",
                    tree.judgement(judgement, tree.text(judgement, TEXT_WIDTH)),
                    "expression",
                    judgement instanceof Derivation.Evaluates);
            around.subList(depth, around.size()).clear();
            Derivation.Executes own = judgement instanceof Derivation.Executes executes ? executes : around.getLast();
            around.add(own);
            if (judgement instanceof Derivation.Executes && own.output() != null) {
                fields.put("output", own.output());
            }
            fields.put("memory", tree.name(tree.number(shown(own))));
            page.addCondition(fields, tree.subject(), inference.rule(), place(judgement), judgement.state());
            page.step(fields, shown(own), own.activation());
        });
        page.end(tree.problem());
    }

    /** A simple command is shown with its effect. Anything else is shown with the memory that it starts from. */
    private static State shown(Derivation.Executes judgement) {
        return judgement.result() != null
                        && judgement.commands().size() == 1
                        && judgement.commands().getFirst() instanceof Statement.Simple
                ? judgement.result()
                : judgement.state();
    }

    private static Span place(Derivation.Judgement judgement) {
        return switch (judgement) {
            case Derivation.Evaluates evaluates -> evaluates.expr().span();
            case Derivation.Executes executes -> {
                Statement first = executes.commands().getFirst();
                yield first instanceof Statement.Simple || first instanceof Derived || first instanceof Statement.Choice
                        ? first.span()
                        : first.expressions().getFirst().span();
            }
        };
    }
}
