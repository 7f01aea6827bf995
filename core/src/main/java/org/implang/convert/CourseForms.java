package org.implang.convert;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.implang.analysis.Analysis;
import org.implang.analysis.Scope;
import org.implang.analysis.Symbol;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Names;
import org.implang.syntax.Renaming;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Signature;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;

/** Writes what courses add to {@code while} with the commands of {@code imp}. */
final class CourseForms {
    private final Helpers helpers;

    CourseForms(Helpers helpers) {
        this.helpers = helpers;
    }

    /** Its variables end with the call, so it can have any number more, and each can start as 0. */
    Definition procedure(Definition procedure) {
        if (Keywords.OF_IMP.contains(procedure.name()) || procedure.name().equals("len")) {
            throw new Unsayable(
                    "a function of imp cannot be called `" + procedure.name() + "`", "rename it", procedure.span());
        }
        Map<String, String> fresh = new HashMap<>();
        Renaming renaming = new Renaming(name -> Names.isTemporary(name)
                ? fresh.computeIfAbsent(name, _ -> helpers.fresh(name.substring(0, name.indexOf(' '))))
                : name);
        List<Command> body = new ArrayList<>(renaming.block(block(procedure.body(), true)));
        Signature signature = new Signature(
                procedure.name(),
                procedure.signature().parameters().stream()
                        .map(it -> new Signature.Parameter(
                                null, it.byReference(), renaming.names().apply(it.name()), it.span()))
                        .toList());
        Scope scope = Analysis.of(
                        new SourceText("", ""),
                        SyntaxTree.of(
                                List.of(new Definition(signature, body, procedure.span())), List.of(), Dialect.IMP))
                .functions()
                .values()
                .iterator()
                .next();
        for (Symbol symbol : scope.symbols().reversed()) {
            if (symbol.mayBeReadUnset()) {
                body.addFirst(UnsetIsZero.zero(symbol.name()));
            }
        }
        return new Definition(signature, body, procedure.span());
    }

    List<Command> block(List<Command> commands, boolean inProcedure) {
        List<Command> result = new ArrayList<>();
        for (Command command : Rewriter.withoutFor(commands)) {
            switch (command) {
                case Derived.Count loop
                when isFixed(loop) -> result.addAll(block(loop.between(loop.from(), loop.bound()), inProcedure));
                case Derived.Count loop
                when !inProcedure ->
                    throw new Unsayable(
                            "imp would need one more variable, to keep this bound",
                            "assign the bound to a variable that the loop leaves alone",
                            loop.bound().span());
                case Derived.Let let
                when !inProcedure ->
                    throw new Unsayable(
                            "imp has no local variables outside functions", "move this into a procedure", let.header());
                case Derived derived -> result.addAll(block(derived.expansion(), inProcedure));
                case Command.Change change -> result.addAll(block(List.of(change.asAssignment()), inProcedure));
                case Command.Declare declare ->
                    result.addAll(block(
                            List.of(new Command.Assign(declare.variable(), declare.initial(), declare.span())),
                            inProcedure));
                default ->
                    result.add(Rewriter.command(command, UnaryOperator.identity(), inner -> block(inner, inProcedure)));
            }
        }
        return result;
    }

    private static boolean isFixed(Derived.Count loop) {
        Set<String> changed = new HashSet<>(Set.of(loop.counter().name()));
        Command.walk(loop.body(), command -> changed.addAll(UnsetIsZero.assignedBy(command)));
        return !loop.bound().holdsCall()
                && Collections.disjoint(changed, loop.bound().names());
    }
}
