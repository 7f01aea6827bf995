package org.implang.verify.conditions;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** Which loops and recursions a proof must show to end: those that run inside a loop or a function with a {@code decreases}. */
public final class Termination {
    private final CallGraph calls;

    /** For each function that must end, a clause that says so. */
    private final Map<String, Command.Descend> clauses = new HashMap<>();

    private final boolean total;

    Termination(SyntaxTree program, CallGraph calls) {
        this.calls = calls;
        for (Definition function : program.functions()) {
            measureAmong(function.clauses()).ifPresent(clause -> clauses.put(function.name(), clause));
        }
        for (Definition function : program.functions()) {
            measureAmong(function.clauses()).ifPresent(clause -> require(function.body(), clause));
        }
        program.bodies()
                .forEach(body -> Command.walk(body, command -> {
                    if (command instanceof Derived.Annotated it) {
                        Command.Loop loop = it.loop();
                        measureAmong(it.clauses())
                                .ifPresent(clause -> require(
                                        List.of(new Derived.Annotated(
                                                new Command.Loop(
                                                        List.of(),
                                                        loop.condition(),
                                                        loop.step(),
                                                        loop.body(),
                                                        loop.span()),
                                                it.clauses(),
                                                true)),
                                        clause));
                    }
                }));
        this.total = loopsAreMeasured(program.commands())
                && program.functions().stream()
                        .allMatch(it -> clauses.containsKey(it.name())
                                || (!calls.leadsTo(it.name(), it.name()) && loopsAreMeasured(it.written())));
    }

    static Optional<Command.Descend> measureAmong(List<Command.Simple> clauses) {
        return clauses.stream()
                .filter(Command.Descend.class::isInstance)
                .map(Command.Descend.class::cast)
                .findFirst();
    }

    private void require(List<Command> block, Command.Descend clause) {
        for (String callee : CallGraph.calledBy(block)) {
            clauses.putIfAbsent(callee, clause);
            calls.reachedFrom(callee).forEach(it -> clauses.putIfAbsent(it, clause));
        }
    }

    private static boolean loopsAreMeasured(List<Command> block) {
        return block.stream()
                .allMatch(command -> (command instanceof Derived.Annotated it
                                && measureAmong(it.clauses()).isPresent())
                        || (!(command instanceof Command.Loop)
                                && command.blocks().stream().allMatch(Termination::loopsAreMeasured)));
    }

    /** The clause because of which every call of a function must end, if there is one. */
    Command.@Nullable Descend clauseFor(@Nullable Definition function) {
        return function == null ? null : clauses.get(function.name());
    }

    /** Whether a proof of the program also shows that it ends. */
    public boolean isTotal() {
        return total;
    }
}
