package org.implang.launcher.io;

import java.util.function.UnaryOperator;
import org.implang.explain.output.Style;
import org.implang.explain.output.Text;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.LineMap;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;

/** Draws an error or a warning: its place, the line of source with a marker under it, and the fix. */
final class Drawing {
    /** A longer line is cut to so many characters before the marker, under it, and after it. */
    private static final int LONG_LINE = 160;

    private static final int BEFORE = 50;
    private static final int MARKED = 60;
    private static final int AFTER = 30;
    private static final int LONG_MESSAGE = 600;

    private Drawing() {}

    static String of(Diagnostic problem, SourceText text, Style style) {
        Span span = problem.span();
        String hint = problem.hint();
        UnaryOperator<String> colour = problem.is(ErrorKind.WARNING) ? style::warning : style::error;
        StringBuilder out = new StringBuilder(
                style.bold(Text.printable(span == null ? text.name() : text.place(span.start())) + ":"));
        out.append(' ')
                .append(colour.apply(problem.kind().label() + ":"))
                .append(' ')
                .append(safe(problem.reason()))
                .append('\n');
        if (span != null) {
            SourceText.Location at = text.locate(span);
            excerpt(at.text().lines(), at.span(), style, colour, out);
        }
        problem.calls()
                .lines()
                .forEach(call -> out.append("  ").append(safe(call)).append('\n'));
        if (hint != null) {
            out.append("  ")
                    .append(style.bold("hint:"))
                    .append(' ')
                    .append(safe(hint))
                    .append('\n');
        }
        return out.toString();
    }

    private static String safe(String message) {
        return Text.printable(Printer.cut(message, LONG_MESSAGE));
    }

    private static void excerpt(
            LineMap lines, Span span, Style style, UnaryOperator<String> colour, StringBuilder out) {
        int number = lines.line(span.start());
        String line = lines.text(number);
        int from = Math.min(span.start() - lines.start(number), line.length());
        int to = Math.min(span.end() - lines.start(number), line.length());
        String before = line.substring(0, from);
        String marked = line.substring(from, to);
        String after = line.substring(to);
        if (line.length() > LONG_LINE) {
            if (before.codePointCount(0, from) > BEFORE) {
                before = "…" + before.substring(before.offsetByCodePoints(from, -BEFORE));
            }
            after = marked.length() > MARKED ? "" : Printer.cut(after, AFTER);
            marked = Printer.cut(marked, MARKED);
        }
        before = Text.printable(before);
        marked = Text.printable(marked);
        String gutter = Text.padLeft(Integer.toString(number), 3);
        out.append(style.dim(gutter + " | "))
                .append(before)
                .append(marked)
                .append(Text.printable(after))
                .append('\n');
        out.append(style.dim(" ".repeat(gutter.length()) + " | ")).repeat(' ', Text.width(before));
        out.append(colour.apply("^".repeat(Math.max(1, Text.width(marked))))).append('\n');
    }
}
