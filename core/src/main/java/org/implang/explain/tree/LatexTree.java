package org.implang.explain.tree;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.explain.Latex;
import org.implang.explain.LatexDocument;
import org.implang.explain.output.Output;
import org.implang.syntax.Printer;

/** A derivation in LaTeX, with {@code ebproof}. */
public final class LatexTree {
    /** The typewriter characters that fit an A4 page's width, less what the mathematical signs take besides. */
    private static final int WIDTH = 96;

    private static final int VALUE_WIDTH = 200;
    private static final Pattern MEMORY = Pattern.compile("\\$\\\\sigma\\$(\\d+)");
    private static final Pattern BOOK_RULE = Pattern.compile("([a-z-]+)(?:\\^(\\w+))?_ns");

    private LatexTree() {}

    public static void write(Tree tree, LatexDocument document) {
        Output out = document.out();
        Parts parts = new Parts(tree, WIDTH);
        document.begin("amsmath,graphicx,ebproof");
        out.println("""
                % A part that is still too wide, for the characters in it, is scaled down to the page.
                \\ifdefined\\partbox\\else\\newsavebox{\\partbox}\\fi
                \\newenvironment{treepart}[1]{\\par\\bigskip\\textbf{(#1)}\\par\\nopagebreak\\begin{lrbox}{\\partbox}}%
                  {\\end{lrbox}\\centerline{\\ifdim\\wd\\partbox>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox{\\partbox}}\\else\\usebox{\\partbox}\\fi}}
                \\small""");
        for (Map.Entry<String, String> name : parts.definitions()) {
            out.println(Latex.paragraph(Latex.code(name.getKey()) + " $=$ " + Latex.code(name.getValue())));
        }
        out.println("\\medskip");
        for (int i = 0; i < tree.stateCount(); i++) {
            out.println(Latex.paragraph(code(tree.name(i)) + " $=$ " + code(tree.definition(i, VALUE_WIDTH))));
        }
        for (int i = 0; i < parts.boxes().size(); i++) {
            out.println("\\begin{treepart}{" + (i + 1) + "}\\begin{prooftree}");
            inference(parts.boxes().get(i), out);
            out.println("\\end{prooftree}\\end{treepart}");
        }
        tree.output()
                .lines()
                .forEach(line -> out.println(Latex.paragraph("prints " + Latex.code(Printer.cut(line, VALUE_WIDTH)))));
        Optional.ofNullable(tree.problem())
                .ifPresent(problem -> out.println("\\medskip" + Latex.paragraph(Latex.code(problem.summary()))));
        document.end();
    }

    private static void inference(Parts.Box box, Output out) {
        if (box.rule() == null) {
            out.println("\\hypo{\\text{" + box.conclusion() + "}}");
            return;
        }
        box.premises().forEach(premise -> inference(premise, out));
        out.println("\\infer{" + box.premises().size() + "}[\\rulename{" + rule(box.rule()) + "}]{"
                + code(box.conclusion()) + "}");
    }

    private static String rule(String name) {
        Matcher parts = BOOK_RULE.matcher(name);
        return !parts.matches()
                ? name
                : parts.group(1) + "$_{\\mathrm{ns}}"
                        + (parts.group(2) == null ? "" : "^{\\mathrm{" + parts.group(2) + "}}") + "$";
    }

    /** Code in which a memory's number is a subscript. */
    private static String code(String text) {
        return MEMORY.matcher(Latex.code(text)).replaceAll("\\$\\\\sigma_{$1}\\$");
    }
}
