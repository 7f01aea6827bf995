package org.implang.launcher.lsp;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;

/** What a column counts. */
enum Columns {
    UTF_16("utf-16"),
    UTF_8("utf-8"),
    UTF_32("utf-32");

    private final String id;

    Columns(String id) {
        this.id = id;
    }

    String id() {
        return id;
    }

    /** The first that the client offers. */
    static Columns agreed(Field offered) {
        return (offered.isAbsent() ? List.<Field>of() : offered.items())
                .stream()
                        .flatMap(it -> Stream.of(values()).filter(columns -> columns.id.equals(it.text())))
                        .findFirst()
                        .orElse(UTF_16);
    }

    private int width(int c) {
        return switch (this) {
            case UTF_16 -> Character.charCount(c);
            case UTF_8 -> c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
            case UTF_32 -> 1;
        };
    }

    /** A position past the end of its line, or of the text, is that end. */
    int offset(SourceText text, Field position) {
        int line = position.get("line").count();
        int column = position.get("character").count();
        if (line >= text.lines().line(text.text().length())) {
            return text.text().length();
        }
        String content = text.lines().text(line + 1);
        int at = 0;
        for (int counted = 0;
                at < content.length() && counted < column;
                at += Character.charCount(content.codePointAt(at))) {
            counted += width(content.codePointAt(at));
        }
        return text.lines().start(line + 1) + at;
    }

    Map<String, Object> range(SourceText text, Span span) {
        return Json.object("start", position(text, span.start()), "end", position(text, span.end()));
    }

    private Map<String, Object> position(SourceText text, int wanted) {
        int offset = Math.min(wanted, text.text().length());
        int line = text.lines().line(offset);
        int start = text.lines().start(line);
        return Json.object(
                "line",
                line - 1,
                "character",
                this == UTF_16
                        ? offset - start
                        : text.text()
                                .substring(start, offset)
                                .codePoints()
                                .map(this::width)
                                .sum());
    }
}
