package org.implang.explain.trace;

import org.implang.explain.Memories;
import org.implang.explain.Subject;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.implang.explain.output.Text;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Printer;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** A configuration a line. {@link Answer} reads this form back. */
public final class TextTrace implements TraceWriter {
    private static final int COMMAND_WIDTH = 72;
    static final int DEEPEST_INDENT = 20;

    private final LoopNames names;
    private final Output out;

    public TextTrace(Subject subject, Output out) {
        this.names = LoopNames.of(subject);
        this.out = out;
    }

    static String configuration(Trace.Line line, Printer printer, int commandWidth, int valueWidth, Style style) {
        String memory = Memories.text(line.state(), line.changed(), valueWidth, style);
        String command = line.command(printer, commandWidth);
        return command == null ? memory : "⟨" + Text.printable(command) + ", " + memory + "⟩";
    }

    @Override
    public void write(Trace.Line line) {
        if (line.number() == 0) {
            names.definitions().forEach(it -> out.println(it.getKey() + " = " + Text.printable(it.getValue())));
        }
        out.println(text(line, names.printer(), Memories.widthFor(out), out.style()));
    }

    public static String text(Trace.Line line, Printer printer, int valueWidth, Style style) {
        String note = "";
        if (line.output() != null) {
            note = " prints " + Text.printable(line.output());
        } else if (line.rule().equals("call") && line.configuration().activation() != null) {
            note = " " + line.configuration().activation().function();
        } else if (line.step() != null && line.step().returned() != null) {
            note = " " + Values.brief(line.step().returned());
        } else if (!line.changed().isEmpty()) {
            note = " changes " + String.join(", ", line.changed());
        }
        return style.dim(Text.padLeft(Long.toString(line.number()), 3))
                + (line.number() == 0 ? "   " : " → ")
                + "  ".repeat(Math.min(line.depth(), DEEPEST_INDENT))
                + configuration(line, printer, COMMAND_WIDTH, valueWidth, style)
                + (line.number() == 0
                        ? ""
                        : "  "
                                + style.dim("[" + line.rule() + "]"
                                        + (line.branch().isEmpty()
                                                ? ""
                                                : " " + line.branch() + (note.isEmpty() ? "" : ","))
                                        + note));
    }

    @Override
    public void end(@Nullable Diagnostic problem) {
        if (problem != null) {
            out.println("// " + Text.printable(ending(problem)));
        }
    }

    /** Why a trace stops at its last line. */
    static String ending(Diagnostic problem) {
        return problem.is(ErrorKind.LIMIT_EXCEEDED) ? problem.reason() : "stuck: " + problem.summary();
    }
}
