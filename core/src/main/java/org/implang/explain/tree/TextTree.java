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

    private TextTree() {}

    public static void write(Tree tree, Output out) {
        int width = out.columns();
        Parts parts = new Parts(tree, width);
        for (Map.Entry<String, String> name : parts.definitions()) {
            wrap(name.getKey() + " = " + Text.printable(name.getValue()), width, out);
        }
        for (int i = 0; i < tree.stateCount(); i++) {
            wrap(tree.name(i) + " = " + tree.definition(i, Memories.widthFor(out)), width, out);
        }
        for (int i = 0; i < parts.boxes().size(); i++) {
            out.println(parts.boxes().size() == 1 ? "" : "\n" + out.style().bold("(" + (i + 1) + ")"));
            draw(parts.boxes().get(i)).forEach(line -> out.println(line.stripTrailing()));
        }
        tree.output().lines().forEach(line -> out.println("prints " + Text.printable(line)));
    }

    /** A terminal would break a long line in the middle of a word. */
    private static void wrap(String text, int width, Output out) {
        String line = "";
        for (String word : out.isTerminal() ? List.of(text.split(" ", -1)) : List.of(text)) {
            if (!line.isEmpty() && Text.width(line) + Text.width(word) >= width) {
                out.println(line);
                line = "   ";
            }
            line = line.isEmpty() ? word : line + " " + word;
        }
        out.println(line);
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
