package org.implang.explain.trace;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.implang.explain.Latex;
import org.implang.explain.LatexDocument;
import org.implang.explain.output.Output;
import org.implang.syntax.Diagnostic;
import org.jspecify.annotations.Nullable;

/** The trace table in LaTeX. Each value that its step has changed is underlined. */
public final class LatexTable implements TraceWriter {
    /** The characters that fit a page's width. A wider table wraps its cells. */
    private static final int PAGE = 96;

    private final Table table;
    private final LatexDocument document;
    private final Output out;

    public LatexTable(Trace trace, LatexDocument document) {
        this.table = new Table(trace);
        this.document = document;
        this.out = document.out();
        int[] widths = table.widths();
        int fixed = IntStream.of(widths).limit(Table.FIXED).sum() + 3 * widths.length;
        int variables = IntStream.of(widths).skip(Table.FIXED).sum();
        // With no width given, a column would line up only after a second run of pdflatex.
        StringBuilder columns = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            int share = i < Table.FIXED || fixed + variables <= PAGE
                    ? widths[i]
                    : Math.max(Math.min(widths[i], 6), (PAGE - fixed) * widths[i] / variables);
            columns.append(
                    share >= widths[i]
                            ? (i == Table.FIXED - 1 ? "w{l}" : "w{r}") + "{" + (widths[i] + 1) * 47 / 10 + "pt}"
                            : ">{\\raggedleft\\arraybackslash}p{" + share * 47 / 10 + "pt}");
        }
        document.begin("array,longtable");
        out.println("\\setlength{\\tabcolsep}{4pt}\n\\small\n\\begin{longtable}{" + columns + "}");
        out.println(table.header().stream().map(Latex::code).collect(Collectors.joining(" & "))
                + " \\\\ \\hline \\endhead");
    }

    @Override
    public void write(Trace.Line line) {
        List<String> row = table.row(line);
        StringJoiner cells = new StringJoiner(" & ", "", " \\\\");
        for (int i = 0; i < row.size(); i++) {
            String cell = Latex.code(row.get(i));
            // An underline cannot wrap, so a long value gets a star.
            cells.add(
                    !table.hasChanged(line, i)
                            ? cell
                            : row.get(i).length() <= 6 ? "\\underline{" + cell + "}" : cell + "$^*$");
        }
        out.println(cells.toString());
    }

    @Override
    public void end(@Nullable Diagnostic problem) {
        out.println("\\end{longtable}");
        if (problem != null) {
            out.println(Latex.paragraph(Latex.code(TextTrace.ending(problem))));
        }
        document.end();
    }
}
