package org.implang.verify.translation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.implang.program.Derived;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.jspecify.annotations.Nullable;

/** Which loops and recursions a proof must show to end: those that run inside a loop or a function with a {@code decreases}. */
public final class Termination {
    private final CallGraph calls;

    /** For each function that must end, a clause that says so. */
    private final Map<String, Statement.Descend> clauses = new HashMap<>();

    private final boolean total;

    Termination(Program program, CallGraph calls) {
        this.calls = calls;
        for (Subprogram function : program.functions()) {
            measureAmong(function.clauses()).ifPresent(clause -> clauses.put(function.name(), clause));
        }
        for (Subprogram function : program.functions()) {
            measureAmong(function.clauses()).ifPresent(clause -> require(function.body(), clause));
        }
        program.bodies()
                .forEach(body -> Statement.walk(body, command -> {
                    if (command instanceof Derived.Annotated it) {
                        measureAmong(it.clauses()).ifPresent(clause -> require(List.of(it), clause));
                    }
                }));
        this.total = loopsAreMeasured(program.top().body())
                && program.functions().stream()
                        .allMatch(it -> clauses.containsKey(it.name())
                                || (!calls.leadsTo(it.name(), it.name()) && loopsAreMeasured(it.body())));
    }

    static List<Statement.Descend> measuresAmong(List<Statement.Simple> clauses) {
        return clauses.stream()
                .filter(Statement.Descend.class::isInstance)
                .map(Statement.Descend.class::cast)
                .toList();
    }

    private static Optional<Statement.Descend> measureAmong(List<Statement.Simple> clauses) {
        return measuresAmong(clauses).stream().findFirst();
    }

    private void require(List<Statement> block, Statement.Descend clause) {
        for (String callee : CallGraph.calledBy(block)) {
            clauses.putIfAbsent(callee, clause);
            calls.reachedFrom(callee).forEach(it -> clauses.putIfAbsent(it, clause));
        }
    }

    private static boolean loopsAreMeasured(List<Statement> block) {
        return block.stream()
                .allMatch(command -> (command instanceof Derived.Annotated it
                                && measureAmong(it.clauses()).isPresent())
                        || (!(command instanceof Statement.Loop)
                                && command.blocks().stream().allMatch(Termination::loopsAreMeasured)));
    }

    /** The clause because of which every call of a function must end, if there is one. */
    Statement.@Nullable Descend clauseFor(@Nullable Subprogram function) {
        return function == null ? null : clauses.get(function.name());
    }

    /** Whether the clauses of the text alone show that the whole program ends. */
    public boolean coversAll() {
        return total;
    }
}
