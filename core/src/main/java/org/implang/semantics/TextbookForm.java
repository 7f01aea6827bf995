package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;

/** Statements as the textbooks' rules take them: a loop has no step, a clause is the checks that it stands for, and brackets count. */
public final class TextbookForm {
    /** The bracketed sequences, by the offset at which they end. */
    private final Map<Integer, List<Span>> groups;

    private TextbookForm(List<Span> groups) {
        this.groups = groups.stream().collect(Collectors.groupingBy(Span::end));
    }

    /** With {@code groups}, each of those {@linkplain SyntaxTree#groups sequences} becomes one statement. */
    public static List<Statement> of(List<Statement> block, List<Span> groups) {
        return new TextbookForm(groups).block(block, List.of());
    }

    /** {@code step} is that of the loop around. It goes in front of each {@code continue}. */
    private List<Statement> block(List<Statement> block, List<Statement> step) {
        List<Statement> result = new ArrayList<>();
        for (Statement statement : block) {
            switch (statement) {
                case Statement.Continue _ ->
                    result.addAll(
                            Stream.concat(step.stream(), Stream.of(statement)).toList());
                // The rules assign a procedure's results themselves.
                case Statement.Assign it when it.target().symbol().is(Symbol.Kind.RESULT_PARAMETER) -> {}
                case Statement.Simple _, Derived.Unset _, Derived.Group _ -> result.add(statement);
                case Statement.Branching it -> result.add(it.withBlocks(inner -> block(inner, step)));
                case Derived.Repetition it ->
                    result.add(Derived.Repetition.of(
                            it.choice().withBlocks(inner -> block(inner, step)).arms(), it.span()));
                case Derived.Parallel it -> result.add(it.withBodies(inner -> block(inner, step)));
                case Derived.Atomic it -> result.add(new Derived.Atomic(block(it.expansion(), step), it.span()));
                case Derived.Block it ->
                    result.add(new Derived.Block(it.locals(), block(it.expansion(), step), it.span()));
                case Statement.Loop it ->
                    result.add(new Statement.Loop(it.condition(), block(it.turn(), it.step()), List.of(), it.span()));
                case Derived.Annotated it -> result.addAll(block(it.expansion(), step));
                case Derived.Repeat it ->
                    result.add(Derived.Repeat.of(block(it.body(), step), it.condition(), it.span()));
                case Derived.Count it ->
                    result.add(Derived.Count.of(
                            it.counter(), it.from(), it.bound(), block(it.body(), step), "", it.span()));
                case Derived.Let it -> result.add(Derived.Let.of(it.binding(), block(it.body(), step), it.span()));
            }
            groups.getOrDefault(statement.span().end(), List.of()).forEach(group -> gather(group, result));
        }
        return List.copyOf(result);
    }

    /** Replaces the last statements by one, if they are those of the group. */
    private static void gather(Span group, List<Statement> statements) {
        int first = statements.size();
        while (first > 0 && group.contains(statements.get(first - 1).span())) {
            first--;
        }
        // The body of the group's last statement ends where the group does, but does not start with it.
        if (first < statements.size() - 1 && statements.get(first).span().start() == group.start()) {
            List<Statement> members = statements.subList(first, statements.size());
            Statement whole = new Derived.Group(List.copyOf(members), group);
            members.clear();
            statements.add(whole);
        }
    }
}
