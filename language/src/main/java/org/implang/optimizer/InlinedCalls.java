package org.implang.optimizer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;

/** Chooses the calls whose function is inlined whole. Only a call that may run again and again is worth its own copy. */
final class InlinedCalls {
    /**
     * The most weight, helpers included, of all the copies of a function. Graal expands each anew, but a function that it inlines itself
     * only once. A larger function is also better compiled early and on its own than left to the interpreter until its caller is ready.
     */
    private static final int ALL_COPIES = 120;

    private final Program program;
    private final Recursion recursion;

    /** The calls in a loop, in a recursive function, or in a function that one of these calls. */
    private final Set<Expression.Call> repeated = Collections.newSetFromMap(new IdentityHashMap<>());

    /** How many of those each function has. */
    private final Map<Subprogram, Integer> sites = new HashMap<>();

    private final Set<Expression.Call> chosen = Collections.newSetFromMap(new IdentityHashMap<>());

    InlinedCalls(Program program, Recursion recursion) {
        this.program = program;
        this.recursion = recursion;
        List<Scope> callers =
                program.scopes().stream().filter(Scope::makesCalls).toList();
        findRepeated(callers);
        callers.forEach(this::choose);
    }

    boolean contains(Expression.Call call) {
        return chosen.contains(call);
    }

    private void findRepeated(List<Scope> callers) {
        Deque<Expression.Call> work = new ArrayDeque<>();
        for (Scope scope : callers) {
            Subprogram function = scope.function();
            if (function != null && recursion.isRecursive(function)) {
                work.addAll(calls(scope.body()));
            } else {
                addCallsInLoops(scope.body(), work);
            }
        }
        while (!work.isEmpty()) {
            Expression.Call call = work.pop();
            Subprogram callee = program.function(call.name());
            if (callee != null && repeated.add(call) && sites.merge(callee, 1, Integer::sum) == 1) {
                work.addAll(calls(callee.body()));
            }
        }
    }

    private static void addCallsInLoops(List<Statement> block, Deque<Expression.Call> work) {
        for (Statement statement : block) {
            if (statement instanceof Statement.Loop) {
                work.addAll(calls(List.of(statement)));
            } else {
                statement.blocks().forEach(inner -> addCallsInLoops(inner, work));
            }
        }
    }

    /** With all that is inlined into it, a scope must still be small enough to compile in one piece. */
    private void choose(Scope scope) {
        long weight = new Weights().of(scope.body());
        for (Expression.Call call : calls(scope.body())) {
            Subprogram callee = program.function(call.name());
            if (callee != null && repeated.contains(call) && isWorthInlining(callee)) {
                weight += recursion.expansion(callee).weight();
                if (weight <= Weights.BUDGET) {
                    chosen.add(call);
                }
            }
        }
    }

    /** Each copy of a loop may be compiled on its own, so a loop is never copied twice. */
    private boolean isWorthInlining(Subprogram function) {
        Recursion.Expansion expansion = recursion.expansion(function);
        int copies = sites.getOrDefault(function, 0);
        return !recursion.isRecursive(function)
                && !Recursion.hasMeasure(function)
                && copies * expansion.weight() <= ALL_COPIES
                && (copies == 1 || !expansion.hasLoops());
    }

    private static List<Expression.Call> calls(List<Statement> block) {
        List<Expression.Call> calls = new ArrayList<>();
        Statement.walkExpressions(block, it -> {
            if (it instanceof Expression.Call call) {
                calls.add(call);
            }
        });
        return calls;
    }
}
