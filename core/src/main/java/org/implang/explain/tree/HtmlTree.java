package org.implang.explain.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.implang.explain.Page;
import org.implang.explain.output.Json;
import org.implang.program.Derived;
import org.implang.program.Statement;
import org.implang.semantics.Activation;
import org.implang.semantics.BigStep;
import org.implang.semantics.Derivation;
import org.implang.semantics.State;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The page that steps through a derivation, from each conclusion to its premises. */
public final class HtmlTree {
    private static final int TEXT_WIDTH = 60;

    /** An inference, with the call that it is made in and the number of lines printed when it starts and when it ends. */
    private static final class Row {
        final Derivation inference;
        final int depth;
        final @Nullable Activation call;
        final int printedBefore;
        int printedAfter;

        Row(Derivation inference, int depth, @Nullable Activation call, int printedBefore) {
            this.inference = inference;
            this.depth = depth;
            this.call = call;
            this.printedBefore = printedBefore;
        }
    }

    private final Tree tree;
    private final Page page;
    private final List<Row> rows = new ArrayList<>();
    private final Deque<Row> open = new ArrayDeque<>();
    private int printed;

    private HtmlTree(Tree tree, Page page) {
        this.tree = tree;
        this.page = page;
    }

    public static void write(Tree tree, Page page) {
        page.begin(tree.subject(), "big-step");
        for (BigStep.Stage stage : tree.stages()) {
            State before = stage.before();
            page.define(stage.state(), before, before == null ? -1 : tree.number(before));
        }
        HtmlTree html = new HtmlTree(tree, page);
        tree.root().walk(html::enter);
        html.concludeDownTo(0);
        html.rows.forEach(html::write);
        page.end(tree.problem());
    }

    private void enter(Derivation inference, int depth) {
        concludeDownTo(depth);
        Activation call =
                inference.conclusion() instanceof Derivation.Executes it ? it.activation() : open.getFirst().call;
        rows.add(new Row(inference, depth, call, printed));
        open.push(rows.getLast());
    }

    /** A {@code print} comes after all that its premises print. */
    private void concludeDownTo(int depth) {
        while (open.size() > depth) {
            Row row = open.pop();
            if (row.inference.conclusion() instanceof Derivation.Executes it && it.output() != null) {
                page.print(it.output());
                printed++;
            }
            row.printedAfter = printed;
        }
    }

    private void write(Row row) {
        Derivation.Judgement judgement = row.inference.conclusion();
        State result = judgement instanceof Derivation.Executes it ? it.result() : judgement.state();
        int before = tree.number(judgement.state());
        int after = result == null ? before : tree.number(result);
        Map<String, Object> fields = Json.object(
                "rule",
                row.inference.rule(),
                "label",
                tree.rule(row.inference),
                "at",
                Page.span(place(judgement)),
                "depth",
                row.depth,
                "command",
                tree.judgement(judgement, tree.text(judgement, TEXT_WIDTH)),
                "expression",
                judgement instanceof Derivation.Evaluates,
                "fails",
                result == null,
                "title",
                tree.name(before) + (after == before ? "" : " → " + tree.name(after)));
        page.addCondition(fields, tree.subject(), row.inference.rule(), place(judgement), judgement.state());
        page.step(
                fields,
                new Page.Effect(
                        before,
                        after,
                        row.call,
                        row.call == null ? -1 : tree.number(row.call.waiting()),
                        row.printedBefore,
                        row.printedAfter));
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
