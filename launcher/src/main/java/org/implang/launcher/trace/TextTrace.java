package org.implang.launcher.trace;

import org.implang.launcher.explain.Memories;
import org.implang.launcher.explain.Subject;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.Style;
import org.implang.launcher.io.Text;
import org.implang.syntax.Printer;
import org.implang.values.ErrorKind;
import org.jspecify.annotations.Nullable;

/** A configuration a line. {@link Answer} reads this form back. */
public final class TextTrace implements TraceWriter {
    private static final int COMMAND_WIDTH = 72;

    private final Printer printer;
    private final Output out;

    public TextTrace(Subject subject, Output out) {
        this.printer = subject.printer();
        this.out = out;
    }

    static String configuration(Trace.Line line, Printer printer, int commandWidth, int valueWidth, Style style) {
        String memory = Memories.text(line.state(), line.changed(), valueWidth, style);
        String command = line.command(printer, commandWidth);
        return command == null ? memory : "⟨" + Text.printable(command) + ", " + memory + "⟩";
    }

    @Override
    public void write(Trace.Line line) {
        out.println(text(line, printer, Memories.widthFor(out), out.style()));
    }

    public static String text(Trace.Line line, Printer printer, int valueWidth, Style style) {
        String note = "";
        if (line.output() != null) {
            note = " prints " + Text.printable(line.output());
        } else if (!line.changed().isEmpty()) {
            note = " changes " + String.join(", ", line.changed());
        }
        return style.dim(Text.padLeft(Long.toString(line.number()), 3))
                + (line.number() == 0 ? "   " : " → ")
                + configuration(line, printer, COMMAND_WIDTH, valueWidth, style)
                + (line.number() == 0 ? "" : "  " + style.dim("[" + line.rule() + "]" + note));
    }

    @Override
    public void end(@Nullable Problem problem) {
        if (problem != null) {
            out.println("// " + Text.printable(ending(problem)));
        }
    }

    /** Why a trace stops at its last line. */
    static String ending(Problem problem) {
        return problem.is(ErrorKind.LIMIT_EXCEEDED) ? problem.reason() : "stuck: " + problem.summary();
    }
}
