package org.implang.launcher.lsp;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.implang.explain.output.Json;
import org.implang.program.Occurrences;
import org.implang.program.Subprogram;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** Lists of a document's names: for completion, and for the outline. */
final class Listings {
    /** The protocol's numbers for kinds of completion, and then of symbol. */
    private static final int CALL = 3;

    private static final int NAME = 6;
    private static final int KEYWORD = 14;
    private static final int FUNCTION = 12;
    private static final int VARIABLE = 13;

    private Listings() {}

    /** The client picks those that fit what has been typed. */
    static Object completions(Cursor cursor) {
        Document document = cursor.document();
        SyntaxTree program = document.program.syntax();
        int offset = cursor.offset();
        if (program.comments().stream().anyMatch(it -> it.start() < offset && offset < it.end())) {
            return List.of();
        }
        String owner = program.functions().stream()
                .filter(it -> it.span().start() < offset && offset < it.span().end())
                .map(Definition::name)
                .findFirst()
                .orElse(null);
        Map<String, Object> items = new LinkedHashMap<>();
        document.occurrences().all().stream()
                .filter(it -> !it.entity().isFunction()
                        && Objects.equals(it.entity().owner(), owner)
                        && it.span().end() != offset)
                .forEach(it -> items.putIfAbsent(
                        it.entity().name(), Json.object("label", it.entity().name(), "kind", NAME)));
        program.functions()
                .forEach(it -> items.put(
                        it.name() + "(",
                        Json.object(
                                "label",
                                it.name(),
                                "kind",
                                CALL,
                                "detail",
                                it.signature().text())));
        if (program.dialect() == Dialect.IMP) {
            new TreeMap<>(Hovers.BUILT_IN)
                    .forEach((name, text) -> items.putIfAbsent(
                            name + "(",
                            Json.object("label", name, "kind", CALL, "detail", text.substring(0, text.indexOf('\n')))));
        }
        Keywords.of(program.dialect()).forEach(it -> items.putIfAbsent(it, Json.object("label", it, "kind", KEYWORD)));
        return List.copyOf(items.values());
    }

    static Object symbols(Document document, boolean nested) {
        Map<Occurrences.Entity, Occurrences.Use> first = new LinkedHashMap<>();
        document.occurrences().all().stream()
                .filter(it -> it.defines() && !it.entity().symbol().isTemporary())
                .forEach(it -> first.putIfAbsent(it.entity(), it));
        return symbols(document, first.values(), null, nested);
    }

    private static List<Map<String, Object>> symbols(
            Document document, Collection<Occurrences.Use> all, @Nullable String owner, boolean nested) {
        return all.stream()
                .filter(it -> !nested || Objects.equals(it.entity().owner(), owner))
                .map(use -> {
                    Subprogram function = use.entity().isFunction()
                            ? document.program.function(use.entity().name())
                            : null;
                    Span whole =
                            function != null && function.span().contains(use.span()) ? function.span() : use.span();
                    Map<String, Object> symbol =
                            Json.object("name", use.entity().name(), "kind", function == null ? VARIABLE : FUNCTION);
                    symbol.putAll(
                            nested
                                    ? Json.object(
                                            "range",
                                            document.range(whole),
                                            "selectionRange",
                                            document.range(use.span()),
                                            "children",
                                            function == null
                                                    ? List.of()
                                                    : symbols(document, all, function.name(), true))
                                    : Json.object(
                                            "location",
                                            document.location(whole),
                                            "containerName",
                                            Objects.requireNonNullElse(
                                                    use.entity().owner(), "")));
                    return symbol;
                })
                .toList();
    }
}
