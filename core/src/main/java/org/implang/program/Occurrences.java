package org.implang.program;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Where each variable and function stands in the text, for an editor. */
public final class Occurrences {
    /**
     * One variable or function.
     *
     * @param symbol for a function, one with its name
     * @param owner the function that a variable belongs to; null at the top level, and for a function
     */
    public record Entity(
            Symbol symbol, boolean isFunction, @Nullable String owner) {
        public String name() {
            return symbol.name();
        }
    }

    /** A place where it stands. It defines the entity if it is a function's header, a parameter, or an assignment to the whole variable. */
    public record Use(Entity entity, Span span, boolean defines) {}

    private final Program program;
    private final NavigableMap<Integer, Use> uses = new TreeMap<>();

    /** The program's notes must count, or their variables are missed. */
    public Occurrences(Program program) {
        this.program = program;
        for (Subprogram function : program.functions()) {
            function(function.name(), nameAfterKeyword(function.span().start()), true);
            function.signature().parameters().forEach(it -> variable(Symbol.of(it), it.span(), function.name(), true));
            variables(List.copyOf(function.clauses()), function.name());
            variables(function.body(), function.name());
        }
        variables(program.top().body(), null);
        // The resolver has removed `old`, so calls are taken from the syntax.
        program.syntax()
                .bodies()
                .forEach(body -> Command.walkExpressions(body, expr -> {
                    if (expr instanceof Expr.Call || expr instanceof Expr.Length) {
                        function(
                                expr instanceof Expr.Call call ? call.name() : "len",
                                expr.span().start(),
                                false);
                    }
                }));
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

    private void variables(List<Statement> block, @Nullable String owner) {
        Statement.walk(block, statement -> {
            boolean isUpdate = statement instanceof Statement.Assign it && it.origin() != null;
            for (Expression.Place target : statement.targets()) {
                variable(
                        target.symbol(),
                        target.variable().span(),
                        owner,
                        target instanceof Expression.Variable && !isUpdate);
            }
            statement
                    .operands()
                    .forEach(whole -> whole.walk(part -> {
                        if (part instanceof Expression.Quantifier it) {
                            variable(it.variable().symbol(), it.variable().span(), owner, true);
                        } else if (part instanceof Expression.Variable it) {
                            variable(it.symbol(), it.span(), owner, false);
                        }
                    }));
        });
    }

    private void variable(Symbol symbol, Span span, @Nullable String owner, boolean defines) {
        Symbol named =
                switch (symbol.kind()) {
                    case VARIABLE, LOCAL, BOUND, RESULT -> symbol;
                    case OLD, RESULT_PARAMETER, OUT_OF_SCOPE -> symbol.plain();
                    case LIMIT, MEASURE, SCHEDULER -> null;
                };
        if (named != null && !span.isEmpty()) {
            add(new Entity(named, false, owner), span.start(), defines);
        }
    }

    private void function(String name, int start, boolean defines) {
        add(new Entity(Symbol.variable(name), true, null), start, defines);
    }

    private void add(Entity entity, int start, boolean defines) {
        Span span = new Span(start, endOfWord(start));
        if (Names.normalise(program.text().text(span)).equals(entity.name())) {
            uses.putIfAbsent(start, new Use(entity, span, defines));
        }
    }

    private int endOfWord(int start) {
        String text = program.text().text();
        int end = start;
        while (end < text.length()
                && (Names.isPart(text.codePointAt(end)) || Names.isInvisible(text.codePointAt(end)))) {
            end += Character.charCount(text.codePointAt(end));
        }
        return end;
    }

    private int nameAfterKeyword(int keyword) {
        String text = program.text().text();
        int at = endOfWord(keyword);
        while (at < text.length() && !Names.isStart(text.codePointAt(at))) {
            int here = at;
            at = Character.isWhitespace(text.charAt(at))
                    ? at + 1
                    : program.syntax().comments().stream()
                            .filter(it -> it.start() == here)
                            .mapToInt(Span::end)
                            .findFirst()
                            .orElse(at + 1);
        }
        return at;
    }
}
