package org.implang.launcher;

import java.util.function.BiConsumer;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Output;
import org.implang.launcher.tree.HtmlTree;
import org.implang.launcher.tree.JsonTree;
import org.implang.launcher.tree.LatexTree;
import org.implang.launcher.tree.TextTree;
import org.implang.launcher.tree.Tree;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp tree}. */
@CommandLine.Command(
        name = "imp tree",
        description = "Shows a run as a big-step derivation, cut into parts that fit a page.")
final class TreeCommand implements Action {
    @Mixin
    ExplainOptions options = new ExplainOptions();

    @Option(names = "--expressions", description = "Derive the values of expressions too.")
    boolean expressions;

    @Override
    public int run(Console console) {
        BiConsumer<Tree, Output> writer =
                switch (options.format()) {
                    case "json" -> JsonTree::write;
                    case "latex" -> LatexTree::write;
                    case "html" -> HtmlTree::write;
                    default -> TextTree::write;
                };
        return options.withSubject(console, subject -> Tree.write(subject, expressions, writer, console));
    }
}
