package org.implang.program;

import java.util.Collections;
import java.util.List;

/** Rewrites each {@code for ... to} whose bound stays the same as the {@code while} that it stands for, since no invariant or table can name a hidden bound. */
public final class CountedLoops {
    private CountedLoops() {}

    public static Program asWhile(Program program) {
        return program.with(
                program.functions().stream()
                        .map(it -> it.withBody(block(it.body())))
                        .toList(),
                block(program.top().body()));
    }

    private static List<Statement> block(List<Statement> statements) {
        return statements.stream().flatMap(it -> statement(it).stream()).toList();
    }

    private static List<Statement> statement(Statement statement) {
        return switch (statement) {
            case Derived.Count it
            when Collections.disjoint(
                            it.bound().symbols(), Statement.writes(List.of(it)).keySet())
                    && !it.bound().holdsCall() -> block(it.between(it.from(), it.bound()));
            case Derived.Repetition it ->
                List.of(Derived.Repetition.of(
                        it.choice().withBlocks(CountedLoops::block).arms(), it.span()));
            case Statement.Branching it -> List.of(it.withBlocks(CountedLoops::block));
            case Statement.Loop it -> List.of(loop(it));
            case Derived.Annotated it -> List.of(Derived.Annotated.of(loop(it.loop()), it.clauses()));
            case Derived.Repeat it -> List.of(Derived.Repeat.of(block(it.body()), it.condition(), it.span()));
            case Derived.Let it -> List.of(Derived.Let.of(it.binding(), block(it.body()), it.span()));
            case Derived.Block it -> List.of(new Derived.Block(it.locals(), block(it.expansion()), it.span()));
            case Statement.Simple _, Derived _ -> List.of(statement);
        };
    }

    private static Statement.Loop loop(Statement.Loop loop) {
        return new Statement.Loop(loop.condition(), block(loop.body()), loop.step(), loop.span());
    }
}
