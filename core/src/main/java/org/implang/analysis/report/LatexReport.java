package org.implang.analysis.report;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.implang.analysis.Results;
import org.implang.explain.Latex;
import org.implang.explain.LatexDocument;
import org.implang.explain.output.Output;

/** The tables in LaTeX. Cells wrap, and tables break across pages. */
public final class LatexReport {
    /** The characters that fit a page's width, beside the labels and the space between columns. */
    private static final int PAGE = 84;

    private static final int WIDEST_BLOCK = 24;

    private LatexReport() {}

    public static void write(Results results, LatexDocument document) {
        Output out = document.out();
        document.begin("amsmath,array,longtable");
        out.println("\\small");
        for (Section section : Section.of(results)) {
            if (!section.title().isEmpty()) {
                out.println("\\par\\medskip{\\bfseries "
                        + Latex.code(section.title()).replaceFirst("texttt", "textrm") + "}\\par\\nopagebreak");
            }
            if (section.header().isEmpty()) {
                section.rows()
                        .forEach(row -> out.println(Latex.paragraph(Latex.code(row.getFirst())
                                .replaceAll("\\\\symbol\\{95}(entry|exit|true|false)", "\\$_{\\\\mathrm{$1}}\\$"))));
                continue;
            }
            int[] widths = section.widths(PAGE);
            widths[1] = Math.min(widths[1], WIDEST_BLOCK);
            out.println("\\begin{longtable}[l]{w{r}{24pt}"
                    + IntStream.range(1, widths.length)
                            .mapToObj(i -> ">{\\raggedright\\arraybackslash}p{"
                                    + 5 * (i == 1 ? widths[1] : Math.min(widths[i] + 3, (PAGE - widths[1]) / 2))
                                    + "pt}")
                            .collect(Collectors.joining())
                    + "}");
            out.println(String.join(" & ", section.header()) + " \\\\ \\hline \\endhead");
            section.rows()
                    .forEach(row ->
                            out.println(row.stream().map(Latex::code).collect(Collectors.joining(" & ", "", " \\\\"))));
            out.println("\\end{longtable}");
        }
        document.end();
    }
}
