package org.implang.verify.outline;

import java.util.List;
import org.implang.explain.Latex;
import org.implang.explain.LatexDocument;
import org.implang.explain.output.Collected;

/** A program with an assertion before and after each command. */
public record ProofOutline(List<Line> lines) {
    /** It is a program again. An assertion that is no note of its dialect is a comment. */
    public String text() {
        StringBuilder out = new StringBuilder();
        boolean afterNote = false;
        for (Line line : lines) {
            String text =
                    switch (line) {
                        case Line.Code it -> it.text();
                        case Line.Claim it
                        when it.isNote() -> (it.isConsequence() && afterNote ? "|= " : "") + "{ " + it.formula() + " }";
                        case Line.Claim it -> "// " + (it.isConsequence() ? "|= " : "") + "{ " + it.formula() + " }";
                    };
            afterNote = line instanceof Line.Claim it && (it.isNote() || afterNote);
            out.append(text.isEmpty() ? "" : "  ".repeat(line.depth()) + text).append('\n');
        }
        return out.toString();
    }

    /** It has the assertions in colour and in the signs of logic. */
    public String latex(boolean isFragment) {
        Collected out = new Collected();
        LatexDocument document = new LatexDocument(out, isFragment);
        document.begin("amsmath,xcolor");
        for (Line line : lines) {
            String content =
                    switch (line) {
                        case Line.Code it -> it.text().isEmpty() ? "\\strut" : Latex.code(it.text());
                        case Line.Claim it ->
                            "\\textcolor{blue!60!black}{" + (it.isConsequence() ? "$\\Rightarrow$\\ " : "") + "$\\{$\\,"
                                    + Latex.formula(it.formula()) + "\\,$\\}$}";
                    };
            out.print(Latex.paragraph("\\hspace*{" + 1.5 * line.depth() + "em}" + content) + "\n");
        }
        document.end();
        return out.toString();
    }
}
