package org.implang.launcher.lsp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.implang.parser.Parser;
import org.implang.program.Occurrences;
import org.implang.program.Resolver;
import org.implang.program.Symbol;
import org.implang.syntax.Names;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;

/** A place in a document, and what can be asked about the name that stands there. */
record Cursor(Document document, int offset) {
    Optional<Occurrences.Use> use() {
        return document.occurrences().at(offset);
    }

    Object definition() {
        return use().flatMap(it -> document.occurrences().definition(it.entity()))
                .map(it -> document.location(it.span()));
    }

    Object references(boolean withDefinition) {
        return use().stream()
                .flatMap(use -> {
                    Occurrences.Use definition =
                            document.occurrences().definition(use.entity()).orElse(null);
                    return document.occurrences().of(use.entity()).stream()
                            .filter(it -> withDefinition || !it.equals(definition));
                })
                .map(it -> document.location(it.span()))
                .toList();
    }

    Object renamable() {
        return document.range(own().span());
    }

    private Occurrences.Use own() {
        if (!document.parses()) {
            throw new Refusal(
                    Refusal.FAILED, "mend the syntax errors first: a name in a faulty command would be missed");
        }
        return use().filter(it -> it.entity().isFunction()
                        ? document.program.function(it.entity().name()) != null
                        : !it.entity().symbol().equals(Symbol.RESULT))
                .orElseThrow(
                        () -> new Refusal(Refusal.FAILED, "there is no variable or function of this program here"));
    }

    /** The new text is read again, and each name in it must be linked to the same others as before. */
    Object rename(String name) {
        List<Span> places = document.occurrences().of(own().entity()).stream()
                .map(Occurrences.Use::span)
                .toList();
        if (!Names.isValid(name)) {
            throw new Refusal(Refusal.FAILED, "`" + Printer.cut(name, 60) + "` is not a name");
        }
        StringBuilder text = new StringBuilder(document.text.text());
        places.reversed().forEach(it -> text.replace(it.start(), it.end(), name));
        SourceText renamed = new SourceText(document.text.name(), text.toString());
        SyntaxTree program = Parser.parseWhatever(renamed, document.options);
        if (!program.errors().isEmpty()
                || program.dialect() != document.program.dialect()
                || !links(new Occurrences(Resolver.resolve(renamed, program))).equals(links(document.occurrences()))) {
            throw new Refusal(Refusal.FAILED, "`" + name + "` already means something here");
        }
        return document.changes(
                places.stream().map(it -> document.edit(it, name)).toList());
    }

    /** For each name in turn, the number of the entity that it stands for. */
    private static List<Integer> links(Occurrences occurrences) {
        Map<Occurrences.Entity, Integer> numbers = new HashMap<>();
        return occurrences.all().stream()
                .map(it -> numbers.computeIfAbsent(it.entity(), _ -> numbers.size()))
                .toList();
    }
}
