package org.implang.launcher.lsp;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.checks.Warnings;
import org.implang.explain.output.Json;
import org.implang.format.Formatter;
import org.implang.launcher.verify.Proofs;
import org.implang.parser.Parser;
import org.implang.program.Occurrences;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.verify.Report;
import org.jspecify.annotations.Nullable;

/** One version of an open file, with what has been worked out about it. */
final class Document {
    private static final int MOST_PROBLEMS = 500;

    final String uri;
    final int version;
    final SourceText text;
    final Options options;
    final Program program;
    private final Columns columns;
    private final List<Diagnostic> problems;
    private @Nullable Occurrences occurrences;

    /** Set by the thread that proves. */
    volatile @Nullable Report report;

    Document(String uri, int version, String content, Options asked, Columns columns) {
        this.uri = uri;
        this.version = version;
        this.text = new SourceText(fileName(uri), content);
        this.options = Proofs.optionsFrom(asked);
        this.columns = columns;
        SyntaxTree tree = Parser.parseWhatever(text, options);
        this.program = Resolver.resolve(text, tree);
        // What is said of a run is said of one that skips the notes.
        boolean hasNotes = program.dialect() == Dialect.WHILE && content.contains("{");
        this.problems =
                Warnings.orErrors(hasNotes ? Resolver.resolve(text, tree.under(asked, List.of())) : program).stream()
                        .limit(MOST_PROBLEMS)
                        .toList();
    }

    /** In a URI's path, unlike a form's data, {@code +} stands for itself. */
    private static String fileName(String uri) {
        String encoded = uri.substring(uri.lastIndexOf('/') + 1);
        try {
            return URLDecoder.decode(encoded.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException _) {
            return encoded;
        }
    }

    /** The edits that lay it out. A text that does not parse is left alone: its errors are on show already. */
    Object formatting() {
        try {
            String formatted = parses() ? Formatter.format(text, options) : text.text();
            return formatted.equals(text.text())
                    ? List.of()
                    : List.of(edit(new Span(0, text.text().length()), formatted));
        } catch (Formatter.Refusal refusal) {
            throw new Refusal(Refusal.FAILED, String.valueOf(refusal.getMessage()));
        }
    }

    boolean parses() {
        return program.syntax().errors().isEmpty();
    }

    List<Diagnostic> problems() {
        return problems;
    }

    Occurrences occurrences() {
        if (occurrences == null) {
            occurrences = new Occurrences(program);
        }
        return occurrences;
    }

    int offset(Field position) {
        return columns.offset(text, position);
    }

    Map<String, Object> range(Span span) {
        return columns.range(text, span);
    }

    Map<String, Object> location(Span span) {
        return Json.object("uri", uri, "range", range(span));
    }

    Map<String, Object> edit(Span span, String replacement) {
        return Json.object("range", range(span), "newText", replacement);
    }

    Map<String, Object> changes(List<Map<String, Object>> edits) {
        return Json.object("changes", Json.object(uri, edits));
    }

    Map<String, Object> toJson(Diagnostic problem) {
        return Json.object(
                "range",
                range(Objects.requireNonNullElse(problem.span(), Span.NONE)),
                "severity",
                problem.is(ErrorKind.WARNING) || problem.is(ErrorKind.UNPROVED) ? 2 : 1,
                "source",
                "imp",
                "code",
                problem.kind().label(),
                "message",
                problem.hint() == null ? problem.reason() : problem.reason() + "\nhint: " + problem.hint());
    }
}
