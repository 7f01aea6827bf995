package org.implang.optimizer.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;

/**
 * Finds the parameters whose function only looks into them: it reads their elements and their length, and passes them to other such
 * parameters. One of these need not hold its array, so a recursion passes it down without touching the count of holders.
 */
public final class BorrowedParameters {
    private record Parameter(String function, Symbol symbol) {}

    private final Program program;
    private final Set<Parameter> owned = new HashSet<>();

    /** For each parameter, the variables that are passed to it. If it must own its value, so must they, or they could not move theirs. */
    private final Map<Parameter, List<Parameter>> sources = new HashMap<>();

    public BorrowedParameters(Program program) {
        this.program = program;
        for (Subprogram function : program.functions()) {
            String name = function.name();
            for (int i = 0; i < function.parameters().size(); i++) {
                if (function.signature().parameters().get(i).byReference()) {
                    owned.add(new Parameter(name, function.parameters().get(i)));
                }
            }
            Statement.writes(function.body()).keySet().forEach(symbol -> owned.add(new Parameter(name, symbol)));
            Statement.walk(function.body(), statement -> statement.operands().forEach(it -> visit(name, it)));
            unpacked(function.body()).forEach(symbol -> owned.add(new Parameter(name, symbol)));
        }
        for (Deque<Parameter> work = new ArrayDeque<>(owned); !work.isEmpty(); ) {
            sources.getOrDefault(work.pop(), List.of()).stream()
                    .filter(owned::add)
                    .forEach(work::push);
        }
    }

    public Set<Symbol> of(Subprogram function) {
        return function.parameters().stream()
                .filter(symbol -> !owned.contains(new Parameter(function.name(), symbol)))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The variables with a row that is named and then changed. Only an owner can let go of its array, and so spare that row a copy. */
    private static Set<Symbol> unpacked(List<Statement> body) {
        Set<Symbol> changed = new HashSet<>();
        Statement.walk(body, statement -> {
            for (Expression.Place target : statement.targets()) {
                if (target instanceof Expression.Element
                        || statement.operands().stream()
                                .anyMatch(it ->
                                        AtomicUpdate.mayWorkInPlace(it) && Consumers.mentions(it, target.symbol()))) {
                    changed.add(target.symbol());
                }
            }
        });
        Set<Symbol> unpacked = new HashSet<>();
        Statement.walk(body, statement -> {
            if ((statement instanceof Statement.Assign || statement instanceof Statement.Declare)
                    && statement.targets().getFirst() instanceof Expression.Variable row
                    && changed.contains(row.symbol())
                    && statement.operands().getLast() instanceof Expression.Element element) {
                unpacked.add(element.symbol());
            }
        });
        return unpacked;
    }

    private void visit(String function, Expression expression) {
        if (expression instanceof Expression.Variable variable) {
            owned.add(new Parameter(function, variable.symbol()));
        }
        Subprogram callee = expression instanceof Expression.Call call ? program.function(call.name()) : null;
        boolean looksInto = expression instanceof Expression.Element || expression instanceof Expression.Length;
        List<Expression> parts = expression.parts();
        for (int i = 0; i < parts.size(); i++) {
            if (!(parts.get(i) instanceof Expression.Variable variable)) {
                visit(function, parts.get(i));
            } else if (callee != null && i < callee.parameters().size()) {
                sources.computeIfAbsent(
                                new Parameter(callee.name(), callee.parameters().get(i)), _ -> new ArrayList<>())
                        .add(new Parameter(function, variable.symbol()));
            } else if (!(looksInto && i == 0)) {
                visit(function, variable);
            }
        }
    }
}
