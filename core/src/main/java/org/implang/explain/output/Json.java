package org.implang.explain.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.LineMap;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.values.Elements;

/**
 * Writes JSON as it goes, so that a large memory is never held as text. It takes maps, lists, strings, numbers, IMP
 * values, and an empty {@link Optional} for null. A library would cost every run some of its few milliseconds.
 */
public final class Json {
    private static final int FLUSH_AT = 1 << 13;

    private final StringBuilder pending = new StringBuilder();
    private final Output out;

    private Json(Output out) {
        this.out = out;
    }

    /** A map of these keys and values, in this order. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return object;
    }

    /** An error as every JSON format has it. */
    public static Map<String, Object> error(Diagnostic error, SourceText text) {
        Map<String, Object> json = object("kind", error.kind().label(), "message", error.message());
        json.putAll(place(error.offset(), text));
        return json;
    }

    /** A line and a column, and if they are not the program's own, what they are {@code in}. */
    public static Map<String, Object> place(int offset, SourceText text) {
        SourceText.Location at = text.locate(new Span(offset, offset));
        Map<String, Object> json = object("line", at.line(), "column", at.column());
        if (!at.text().name().equals(text.name())) {
            json.put("in", at.text().name());
        }
        return json;
    }

    /** The end is the position after the last character. */
    public static Map<String, Object> span(Span span, LineMap lines) {
        return object(
                "line",
                lines.line(span.start()),
                "column",
                lines.column(span.start()),
                "endLine",
                lines.line(span.end()),
                "endColumn",
                lines.column(span.end()));
    }

    public static void write(Object value, Output out) {
        Json json = new Json(out);
        json.value(value);
        out.print(json.pending.toString());
    }

    public static void writeLine(Object value, Output out) {
        write(value, out);
        out.print("\n");
    }

    /** Writes an object and then the further members that {@code last} gives, which may depend on how the writing went. */
    public static void writeLine(Map<String, Object> object, Supplier<Map<String, Object>> last, Output out) {
        Json json = new Json(out);
        json.pending.append('{');
        json.members(object, "");
        json.members(last.get(), object.isEmpty() ? "" : ", ");
        out.print(json.pending + "}\n");
    }

    private void members(Map<?, ?> map, String firstSeparator) {
        String separator = firstSeparator;
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            pending.append(separator);
            string(String.valueOf(entry.getKey()));
            pending.append(": ");
            value(Objects.requireNonNull(entry.getValue()));
            separator = ", ";
        }
    }

    private void value(Object value) {
        switch (value) {
            case String text -> string(text);
            case Optional<?> optional -> optional.ifPresentOrElse(this::value, () -> pending.append("null"));
            case Map<?, ?> map -> {
                pending.append('{');
                members(map, "");
                pending.append('}');
            }
            case List<?> list -> array(list.size(), list::get, false);

            case Elements elements -> array(elements.length(), elements::get, true);
            default -> pending.append(value);
        }
        if (pending.length() > FLUSH_AT) {
            out.print(pending.toString());
            pending.setLength(0);
        }
    }

    private void array(int length, IntFunction<Object> element, boolean mayBeCut) {
        pending.append('[');
        for (int i = 0; i < length; i++) {
            pending.append(i == 0 ? "" : ", ");
            if (mayBeCut && out.isCut()) {
                string("…");
                break;
            }
            value(element.apply(i));
        }
        pending.append(']');
    }

    /** A {@code <} that could open a tag is escaped too, so that the same text is safe inside an HTML script. */
    private void string(String text) {
        pending.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = "\"\\\n\t\r".indexOf(c);
            boolean opensTag = c == '<' && i + 1 < text.length() && " =->".indexOf(text.charAt(i + 1)) < 0;
            if (escape >= 0) {
                pending.append('\\').append("\"\\ntr".charAt(escape));
            } else if (Character.isISOControl(c) || opensTag || c == 0x2028 || c == 0x2029) {
                pending.append("\\u").append(Integer.toHexString(0x10000 | c).substring(1));
            } else {
                pending.append(c);
            }
        }
        pending.append('"');
    }
}
