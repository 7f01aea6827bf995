package org.implang.explain.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.implang.explain.Memories;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;

/** A derivation drawn with bars, as on paper. */
public final class TextTree {
    private static final int WIDTH = 100;

    private TextTree() {}

    public static void write(Tree tree, Output out) {
        Parts parts = new Parts(tree, WIDTH);
        for (Map.Entry<String, String> name : parts.definitions()) {
            out.println(name.getKey() + " = " + Text.printable(name.getValue()));
        }
        for (int i = 0; i < tree.stateCount(); i++) {
            out.println("σ" + i + " = " + tree.definition(i, Memories.widthFor(out)));
        }
        for (int i = 0; i < parts.boxes().size(); i++) {
            out.println(parts.boxes().size() == 1 ? "" : "\n" + out.style().bold("(" + (i + 1) + ")"));
            draw(parts.boxes().get(i)).forEach(line -> out.println(line.stripTrailing()));
        }
        tree.output().lines().forEach(line -> out.println("prints " + Text.printable(line)));
    }

    /** The lines of a box, top first. Its premises stand side by side on the bar. */
    private static List<String> draw(Parts.Box box) {
        if (box.rule() == null) {
            return List.of(box.conclusion());
        }
        String label = " [" + box.rule() + "]";
        int bar = box.width() - label.length();
        List<List<String>> premises =
                box.premises().stream().map(TextTree::draw).toList();
        int above = box.premises().stream()
                        .mapToInt(premise -> premise.width() + Parts.GAP)
                        .sum()
                - Parts.GAP;
        List<String> lines = new ArrayList<>();
        for (int up = premises.stream().mapToInt(List::size).max().orElse(0); up > 0; up--) {
            StringJoiner line = new StringJoiner(" ".repeat(Parts.GAP), " ".repeat((bar - above) / 2), "");
            for (int i = 0; i < premises.size(); i++) {
                List<String> premise = premises.get(i);
                line.add(Text.padRight(
                        up <= premise.size() ? premise.get(premise.size() - up) : "",
                        box.premises().get(i).width()));
            }
            lines.add(line.toString());
        }
        lines.add("─".repeat(bar) + label);
        lines.add(" ".repeat((bar - Text.width(box.conclusion())) / 2) + box.conclusion());
        return lines;
    }
}
