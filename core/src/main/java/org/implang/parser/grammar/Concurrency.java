package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.parser.lexer.Release;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;

/** The rules for where {@code par} and {@code await} may stand. They need the whole tree, since a block shows only afterwards to be a branch. */
final class Concurrency {
    private final Map<String, Definition> functions = new HashMap<>();
    private final Grammar grammar;

    private Concurrency(Grammar grammar) {
        this.grammar = grammar;
    }

    static void check(List<Definition> functions, List<Command> commands, Grammar grammar) {
        if (grammar.tokens.release() == Release.THIRD) {
            Concurrency pass = new Concurrency(grammar);
            functions.forEach(it -> pass.functions.put(it.name(), it));
            functions.forEach(it -> Command.walk(it.body(), pass::command));
            Command.walk(commands, pass::command);
        }
    }

    private void command(Command command) {
        switch (command) {
            case Command.Parallel it -> it.branches().forEach(branch -> refuseJumps(branch, false));
            case Command.Atomic it ->
                Command.walk(it.body(), inner -> {
                    if (inner instanceof Command.Parallel) {
                        refuse(inner, "`par` cannot stand in `atomic`", "put `atomic` inside the branches");
                    }
                });
            case Command.Await it
            when hasEffect(it, new HashSet<>()) ->
                refuse(
                        it,
                        "`await` may test its condition any number of times, so that must not print, read or choose",
                        "give the value to a variable first");
            default -> {}
        }
    }

    private void refuseJumps(List<Command> block, boolean inLoop) {
        for (Command command : block) {
            if (command instanceof Command.Return
                    || (!inLoop && (command instanceof Command.Break || command instanceof Command.Continue))) {
                String word = command instanceof Command.Return
                        ? "return"
                        : command instanceof Command.Break ? "break" : "continue";
                refuse(
                        command,
                        "`" + word + "` cannot leave a branch of `par`",
                        "set a variable, and test it after the `par`");
            } else if (!(command instanceof Command.Parallel)) {
                command.blocks().forEach(inner -> refuseJumps(inner, inLoop || command instanceof Command.Loop));
            }
        }
    }

    private boolean hasEffect(Command command, Set<String> seen) {
        List<Command> called = new ArrayList<>();
        boolean[] reads = {false};
        Command.walkExpressions(List.of(command), expr -> {
            if (expr instanceof Expr.Call call && seen.add(call.name())) {
                Definition callee = functions.get(call.name());
                reads[0] |= callee == null
                        && (call.name().equals(Builtin.READ.id()) || call.name().equals(Builtin.EOF.id()));
                Command.walk(callee == null ? List.of() : callee.body(), called::add);
            }
        });
        return reads[0]
                || called.stream().anyMatch(it -> switch (it) {
                    case Command.Print _,
                            Command.Read _,
                            Command.Havoc _,
                            Command.Halt _,
                            Command.Choice _,
                            Command.Guarded _,
                            Command.Parallel _ -> true;
                    default -> hasEffect(it, seen);
                });
    }

    private void refuse(Command command, String reason, String hint) {
        grammar.report(grammar.tokens.errorAt(command.span(), reason, hint));
    }
}
