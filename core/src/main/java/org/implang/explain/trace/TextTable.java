package org.implang.explain.trace;

import java.util.List;
import java.util.function.IntPredicate;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.syntax.Diagnostic;
import org.jspecify.annotations.Nullable;

/** The trace table as text. A star follows each value that its step has changed. */
public final class TextTable implements TraceWriter {
    private final Table table;
    private final int[] widths;
    private final Output out;
    private final TextTrace ending;

    public TextTable(Trace trace, Output out) {
        this.table = new Table(trace);
        this.widths = table.widths();
        this.out = out;
        this.ending = new TextTrace(trace.subject(), out);
        out.println(out.style().bold(row(table.header(), _ -> false)));
    }

    @Override
    public void write(Trace.Line line) {
        String output = line.output() == null ? "" : "   prints " + Text.printable(line.output());
        out.println(row(table.row(line), column -> table.hasChanged(line, column)) + output);
    }

    private String row(List<String> cells, IntPredicate changed) {
        StringBuilder row = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            String cell = i == Table.FIXED - 1
                    ? Text.padRight(cells.get(i), widths[i])
                    : Text.padLeft(cells.get(i), widths[i]);
            row.append(changed.test(i) ? out.style().changed(cell + "*") : cell + " ")
                    .append(' ');
        }
        return row.toString().stripTrailing();
    }

    @Override
    public void end(@Nullable Diagnostic problem) {
        ending.end(problem);
    }
}
