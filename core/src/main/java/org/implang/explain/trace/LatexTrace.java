package org.implang.explain.trace;

import org.implang.explain.Latex;
import org.implang.explain.LatexDocument;
import org.implang.explain.Subject;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Printer;
import org.jspecify.annotations.Nullable;

/** A trace in LaTeX, with a paragraph for each configuration, so that long ones wrap and pages break. */
public final class LatexTrace implements TraceWriter {
    private static final int COMMAND_WIDTH = 240;
    private static final int VALUE_WIDTH = 120;

    private final Printer printer;
    private final LatexDocument document;
    private final Output out;

    public LatexTrace(Subject subject, LatexDocument document) {
        LoopNames names = LoopNames.of(subject);
        this.printer = names.printer();
        this.document = document;
        this.out = document.out();
        document.begin("amsmath");
        out.println("\\setlength{\\parskip}{3pt}\n\\small");
        names.definitions()
                .forEach(it ->
                        out.println(Latex.paragraph(Latex.code(it.getKey()) + " $=$ " + Latex.code(it.getValue()))));
    }

    @Override
    public void write(Trace.Line line) {
        String label = "\\makebox[4em][r]{" + line.number() + "\\ $"
                + (line.number() == 0 ? "\\phantom{\\rightarrow}" : "\\rightarrow") + "$\\ }" + "\\hspace*{"
                + Math.min(line.depth(), TextTrace.DEEPEST_INDENT) + "em}";
        String rule = line.number() == 0
                ? ""
                : "\\quad\\rulename{" + line.rule() + "}" + (line.branch().isEmpty() ? "" : " " + line.branch());
        String output = line.output() == null ? "" : " prints " + Latex.code(Printer.cut(line.output(), COMMAND_WIDTH));
        out.println(Latex.paragraph(label
                + Latex.code(TextTrace.configuration(line, printer, COMMAND_WIDTH, VALUE_WIDTH, Style.PLAIN))
                + rule
                + output));
    }

    @Override
    public void end(@Nullable Diagnostic problem) {
        if (problem != null) {
            out.println(Latex.paragraph(Latex.code(TextTrace.ending(problem))));
        }
        document.end();
    }
}
