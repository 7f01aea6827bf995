package org.implang.launcher.tree;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.implang.launcher.explain.Page;
import org.implang.launcher.format.Json;
import org.implang.launcher.io.Output;
import org.implang.semantics.Derivation;
import org.implang.semantics.State;
import org.implang.syntax.Command;
import org.implang.syntax.Span;

/** The page that steps through a derivation, in the order in which its inferences are made. */
public final class HtmlTree {
    private static final int TEXT_WIDTH = 60;

    private HtmlTree() {}

    public static void write(Tree tree, Output out) {
        Page page = new Page(tree.subject(), "big-step", out);
        Iterator<String> printed = tree.printed().iterator();
        int[] latest = {0};
        tree.root().walk((inference, depth) -> {
            Derivation.Judgement judgement = inference.conclusion();
            Map<String, Object> fields = Json.object(
                    "rule",
                    inference.rule(),
                    "at",
                    Page.span(place(judgement)),
                    "depth",
                    depth,
                    "command",
                    tree.judgement(judgement, tree.text(judgement, TEXT_WIDTH)),
                    "expression",
                    judgement instanceof Derivation.Evaluates);
            if (inference.rule().equals("print")) {
                fields.put("output", printed.next());
            }
            // The premises of a simple command come after it here, and must not take its effect back.
            latest[0] = Math.max(latest[0], tree.number(shown(judgement)));
            fields.put("memory", "σ" + latest[0]);
            page.step(fields, tree.states().get(latest[0]));
        });
        page.end(tree.problem());
    }

    /** A simple command is shown with its effect. Anything else is shown with the memory that it starts from. */
    private static State shown(Derivation.Judgement judgement) {
        return judgement instanceof Derivation.Executes(List<Command> commands, State _, State after)
                        && after != null
                        && commands.size() == 1
                        && commands.getFirst() instanceof Command.Simple
                ? after
                : judgement.state();
    }

    private static Span place(Derivation.Judgement judgement) {
        return switch (judgement) {
            case Derivation.Evaluates evaluates -> evaluates.expr().span();
            case Derivation.Executes executes -> {
                Command first = executes.commands().getFirst();
                yield first instanceof Command.Simple
                        ? first.span()
                        : first.expressions().getFirst().span();
            }
        };
    }
}
