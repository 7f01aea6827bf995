package org.implang.analysis.report;

import java.util.List;
import org.implang.analysis.Results;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;

/** The tables as text. */
public final class TextReport {
    private static final int WIDEST = 60;

    private TextReport() {}

    public static void write(Results results, Output out) {
        boolean isFirst = true;
        for (Section section : Section.of(results)) {
            if (!section.title().isEmpty()) {
                out.println((isFirst ? "" : "\n") + out.style().bold(Text.printable(section.title())));
            }
            isFirst = false;
            int[] widths = section.widths(WIDEST);
            if (widths.length > 0) {
                out.println(out.style().dim(line(section.header(), widths)));
            }
            section.rows()
                    .forEach(row ->
                            out.println(widths.length == 0 ? Text.printable(row.getFirst()) : line(row, widths)));
        }
    }

    private static String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder(Text.padLeft(cells.getFirst(), widths[0]) + "  ");
        for (int i = 1; i < widths.length; i++) {
            line.append(Text.padRight(Text.printable(cells.get(i)), widths[i])).append("   ");
        }
        return line.toString().stripTrailing();
    }
}
