package org.implang.convert;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.implang.program.Derived;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Keywords;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Signature;

/** Writes what courses add to {@code while} with the commands of {@code imp}, which is to say as the resolver has expanded it. */
final class CourseForms {
    private final Helpers helpers;

    /** Whether another branch may run between the commands that are being written. */
    private boolean isInterleaved;

    CourseForms(Helpers helpers) {
        this.helpers = helpers;
    }

    List<Command> topLevel(List<Statement> body) {
        return commands(expanded(body, false), Symbol::name);
    }

    /** Its variables end with the call, so it can have any number more, and each can start as 0. */
    Definition procedure(Scope scope, Subprogram procedure) {
        if (Keywords.OF_IMP.contains(procedure.name()) || procedure.name().equals("len")) {
            throw new Unsayable(
                    "a function of imp cannot be called `" + procedure.name() + "`", "rename it", procedure.span());
        }
        Map<Symbol, String> fresh = new HashMap<>();
        Function<Symbol, String> names =
                it -> it.isTemporary() ? fresh.computeIfAbsent(it, _ -> helpers.fresh(it.name())) : it.name();
        List<Command> body = new ArrayList<>();
        scope.symbols().stream()
                .filter(it -> scope.usage(it).exposedRead() != null)
                .forEach(it -> body.add(UnsetIsZero.zero(names.apply(it))));
        body.addAll(commands(expanded(scope.body(), true), names));
        List<Signature.Parameter> parameters = procedure.signature().parameters().stream()
                .map(it -> new Signature.Parameter(null, it.byReference(), names.apply(Symbol.of(it)), it.span()))
                .toList();
        return new Definition(new Signature(procedure.name(), parameters), List.of(), body, procedure.span());
    }

    /** The copy gives each name out now, and in the order of the text. */
    private static List<Command> commands(List<Statement> block, Function<Symbol, String> names) {
        return Rewriter.expressions(
                new Unparser(names, true).block(block), it -> Rewriter.bottomUp(it, UnaryOperator.identity()));
    }

    private List<Statement> expanded(List<Statement> block, boolean inProcedure) {
        List<Statement> result = new ArrayList<>();
        for (Statement statement : block) {
            switch (statement) {
                case Derived.Count loop
                when isFixed(loop) && !isInterleaved ->
                    result.addAll(expanded(loop.between(loop.from(), loop.bound()), inProcedure));
                case Derived.Count loop
                when !inProcedure && !isInterleaved ->
                    throw new Unsayable(
                            "imp would need one more variable, to keep this bound",
                            "assign the bound to a variable that the loop leaves alone",
                            loop.bound().span());
                case Derived.Let let
                when !inProcedure ->
                    throw new Unsayable(
                            "imp has no local variables outside functions",
                            "move this into a procedure",
                            let.binding().span());
                case Derived.Count _, Derived.Repetition _ when isInterleaved -> throw notOneStep(statement);
                case Statement.Choice it when it.hasGuards() && isInterleaved -> throw notOneStep(it);
                case Derived.Repetition it ->
                    result.add(SpelledGuards.loop(it.choice().withBlocks(inner -> expanded(inner, inProcedure))));
                case Statement.Choice it
                when it.hasGuards() ->
                    result.add(SpelledGuards.conditional(it.withBlocks(inner -> expanded(inner, inProcedure))));
                case Derived.Parallel it ->
                    result.add(interleaving(true, () -> it.withBodies(inner -> expanded(inner, inProcedure))));
                case Derived.Atomic it ->
                    result.add(interleaving(
                            false, () -> new Derived.Atomic(expanded(it.expansion(), inProcedure), it.span())));
                case Derived.Block it
                when !inProcedure ->
                    result.add(new Derived.Block(it.locals(), expanded(it.expansion(), false), it.span()));
                case Statement.Declare it when it.variable().symbol().isTemporary() && !inProcedure -> result.add(it);
                case Derived derived -> result.addAll(expanded(derived.expansion(), inProcedure));
                case Statement.Assign it -> result.add(new Statement.Assign(it.target(), it.value(), it.span()));
                case Statement.Declare it -> result.add(new Statement.Assign(it.variable(), it.value(), it.span()));
                case Statement.Branching it -> result.add(it.withBlocks(inner -> expanded(inner, inProcedure)));
                case Statement.Loop it ->
                    result.add(
                            new Statement.Loop(it.condition(), expanded(it.turn(), inProcedure), List.of(), it.span()));
                case Statement.Simple _ -> result.add(statement);
            }
        }
        return result;
    }

    private Statement interleaving(boolean inside, Supplier<Statement> writer) {
        boolean outside = isInterleaved;
        isInterleaved = inside;
        Statement written = writer.get();
        isInterleaved = outside;
        return written;
    }

    private static Unsayable notOneStep(Statement statement) {
        return new Unsayable(
                "imp would need several steps for this test, and another branch could run between them",
                "write it with `while` and `if`",
                statement.span());
    }

    private static boolean isFixed(Derived.Count loop) {
        Set<Symbol> read = loop.bound().symbols();
        return !loop.bound().holdsCall()
                && !read.contains(loop.counter().symbol())
                && Collections.disjoint(Statement.writes(loop.body()).keySet(), read);
    }
}
