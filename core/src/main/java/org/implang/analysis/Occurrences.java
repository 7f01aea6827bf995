package org.implang.analysis;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.implang.syntax.Command;
import org.implang.syntax.Contract;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Where each variable and function stands in the text, for an editor. */
public final class Occurrences {
    /**
     * One variable or function.
     *
     * @param key the name that tells it from others of its scope, such as the variable of a {@code let}
     * @param owner the function that a variable belongs to; null at the top level, and for a function
     */
    public record Entity(
            String key, boolean isFunction, @Nullable String owner) {
        public String name() {
            return Names.written(key);
        }
    }

    /** A place where it stands. It defines the entity if it is a function's header, a parameter, or an assignment to the whole variable. */
    public record Use(Entity entity, Span span, boolean defines) {}

    private final Analysis analysis;
    private final NavigableMap<Integer, Use> uses = new TreeMap<>();

    /** The program's notes must count, or their variables are missed. */
    public Occurrences(Analysis analysis) {
        this.analysis = analysis;
        for (Definition function : analysis.program().functions()) {
            add(
                    new Entity(function.name(), true, null),
                    nameAfterKeyword(function.span().start()),
                    true);
            function.signature()
                    .parameters()
                    .forEach(it -> variable(
                            Objects.requireNonNullElse(it.resultOf(), it.name()), it.span(), function.name(), true));
            block(List.copyOf(function.clauses()), function.name());
            block(function.written(), function.name());
        }
        block(analysis.program().commands(), null);
    }

    /** In the order of the text. */
    public Collection<Use> all() {
        return Collections.unmodifiableCollection(uses.values());
    }

    /** The name that a cursor is in, or right behind. */
    public Optional<Use> at(int offset) {
        return Optional.ofNullable(uses.floorEntry(offset))
                .map(Map.Entry::getValue)
                .filter(it -> offset <= it.span().end());
    }

    public List<Use> of(Entity entity) {
        return uses.values().stream().filter(it -> it.entity().equals(entity)).toList();
    }

    public Optional<Use> definition(Entity entity) {
        return of(entity).stream().filter(Use::defines).findFirst();
    }

    private void block(List<Command> commands, @Nullable String owner) {
        Command.walk(commands, command -> {
            for (Expr.Place target :
                    command instanceof Command.Simple simple ? simple.targets() : List.<Expr.Place>of()) {
                if (target instanceof Expr.Variable it && !(command instanceof Command.Change)) {
                    variable(it.name(), it.span(), owner, true);
                }
            }
            boolean ofEnsures = command instanceof Command.Assert it && it.role() == Role.ENSURES;
            command.expressions()
                    .forEach(whole -> whole.walk(expr -> {
                        switch (expr) {
                            case Expr.Quantifier it ->
                                variable(it.name().name(), it.name().span(), owner, true);
                            case Expr.Variable it ->
                                variable(
                                        ofEnsures && it.name().equals("result") ? Contract.RESULT : it.name(),
                                        it.span(),
                                        owner,
                                        false);
                            case Expr.Call it ->
                                add(new Entity(it.name(), true, null), it.span().start(), false);
                            case Expr.Length it ->
                                add(new Entity("len", true, null), it.span().start(), false);
                            default -> {}
                        }
                    }));
        });
    }

    private void variable(String name, Span span, @Nullable String owner, boolean defines) {
        // The limits of a `for` are kept in variables that have no text.
        if (!span.isEmpty() && !name.contains(" (of the loop")) {
            add(new Entity(name, false, owner), span.start(), defines);
        }
    }

    private void add(Entity entity, int start, boolean defines) {
        Span span = new Span(start, endOfWord(start));
        if (Names.normalise(analysis.text().text(span)).equals(entity.name())) {
            uses.putIfAbsent(start, new Use(entity, span, defines));
        }
    }

    private int endOfWord(int start) {
        String text = analysis.text().text();
        int end = start;
        while (end < text.length()
                && (Names.isPart(text.codePointAt(end)) || Names.isInvisible(text.codePointAt(end)))) {
            end += Character.charCount(text.codePointAt(end));
        }
        return end;
    }

    private int nameAfterKeyword(int keyword) {
        String text = analysis.text().text();
        int at = endOfWord(keyword);
        while (at < text.length() && !Names.isStart(text.codePointAt(at))) {
            int here = at;
            at = Character.isWhitespace(text.charAt(at))
                    ? at + 1
                    : analysis.program().comments().stream()
                            .filter(it -> it.start() == here)
                            .mapToInt(Span::end)
                            .findFirst()
                            .orElse(at + 1);
        }
        return at;
    }
}
