package org.implang.launcher.lsp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.implang.explain.output.Json;
import org.implang.program.Occurrences;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.UsageTypes;
import org.implang.syntax.Dialect;
import org.implang.syntax.LineMap;
import org.implang.syntax.Span;
import org.implang.syntax.Type;

/** What is shown for the name under the pointer. */
final class Hovers {
    static final Map<String, String> BUILT_IN = Map.of(
            "len", "len(a)\nThe number of elements of an array.",
            "abs", "abs(a)\nAn integer without its sign.",
            "min", "min(a, b)\nThe smaller of two integers.",
            "max", "max(a, b)\nThe larger of two integers.",
            "eof", "eof()\nWhether the input has no integer left.",
            "old", "old(e)\nThe expression, with the parameters as they were passed.");

    private Hovers() {}

    /** A line or two of IMP, and what there is to say about it. */
    private record Hover(String code, String prose) {
        Object markdown() {
            String text = "```imp\n" + code + "\n```\n" + prose.replaceAll("[\\\\*_<\\[]", "\\\\$0");
            return Json.object("kind", "markdown", "value", text.strip());
        }

        Object plain() {
            return Json.object("kind", "plaintext", "value", (code + "\n\n" + prose).strip());
        }
    }

    static Object at(Cursor cursor, Client client) {
        Document document = cursor.document();
        return cursor.use()
                .flatMap(use -> (use.entity().isFunction()
                                ? function(document, use.entity().name())
                                : Optional.of(variable(document, use.entity())))
                        .map(hover -> Json.object(
                                "contents",
                                client.showsMarkdown() ? hover.markdown() : hover.plain(),
                                "range",
                                document.range(use.span()))));
    }

    private static Optional<Hover> function(Document document, String name) {
        Subprogram function = document.program.function(name);
        if (function == null) {
            return Optional.ofNullable(BUILT_IN.get(name))
                    .map(it -> new Hover(it.substring(0, it.indexOf('\n')), it.substring(it.indexOf('\n') + 1)));
        }
        String clauses = function.definition().clauses().stream()
                .map(it -> "\n  " + document.text.text(it.span()))
                .collect(Collectors.joining());
        return Optional.of(new Hover(
                (document.program.dialect() == Dialect.WHILE ? "procedure " : "function ")
                        + function.signature().text()
                        + clauses,
                commentAbove(document, function.span().start())));
    }

    private static String commentAbove(Document document, int offset) {
        LineMap lines = document.text.lines();
        Deque<String> texts = new ArrayDeque<>();
        int line = lines.line(offset);
        for (Span comment : document.program.syntax().comments().reversed()) {
            if (lines.line(comment.end()) == line - 1 && lines.startsLine(comment.start())) {
                texts.addFirst(document.text
                        .text(comment)
                        .replaceAll("^[/*({#-]+|[*/)}-]{2,}$", "")
                        .strip());
                line = lines.line(comment.start());
            }
        }
        return String.join("\n", texts);
    }

    private static Hover variable(Document document, Occurrences.Entity entity) {
        Subprogram owner = document.program.function(entity.owner());
        Type type = new UsageTypes(document.program, Map.of()).evident(owner, entity.symbol());
        Optional<Occurrences.Use> first = document.occurrences().definition(entity);
        boolean isParameter = owner != null
                && first.isPresent()
                && owner.signature().parameters().stream()
                        .anyMatch(it -> it.span().start() == first.get().span().start());
        String role = entity.symbol().equals(Symbol.RESULT)
                ? "The value that the function returns."
                : isParameter
                        ? "A parameter of " + entity.owner() + "."
                        : first.map(it -> (owner == null
                                                ? "First set"
                                                : "A variable of " + entity.owner() + ", first set")
                                        + " on line "
                                        + document.text.lines().line(it.span().start()) + ".")
                                .orElse(owner == null ? "Never set: an input, for --set to give." : "Never set.");
        return new Hover((type == Type.UNKNOWN ? "" : type.spelling() + " ") + entity.name(), role);
    }
}
