package org.implang.verify.conditions;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.syntax.Builtin;
import org.implang.syntax.Role;
import org.jspecify.annotations.Nullable;

/** Who calls whom, and what follows from that for the way in which a call is proved. */
public final class CallGraph {
    private final Map<String, Subprogram> functions = new LinkedHashMap<>();
    private final Map<String, Set<String>> callees = new HashMap<>();
    private final Map<String, Set<String>> reached = new HashMap<>();
    private final Map<List<String>, Boolean> facts = new HashMap<>();
    private final Set<String> calledByTopLevel;
    private final boolean asksForEnd;

    CallGraph(Program program) {
        for (Subprogram function : program.functions()) {
            functions.put(function.name(), function);
            callees.put(function.name(), calledBy(function.body()));
        }
        calledByTopLevel = calledBy(program.top().body());
        asksForEnd = !functions.containsKey(Builtin.EOF.id())
                && program.bodies().stream().anyMatch(it -> calledBy(it).contains(Builtin.EOF.id()));
    }

    static Set<String> calledBy(List<Statement> block) {
        Set<String> names = new LinkedHashSet<>();
        Statement.walkExpressions(block, expr -> {
            if (expr instanceof Expression.Call call) {
                names.add(call.name());
            }
        });
        return names;
    }

    @Nullable
    Subprogram function(String name) {
        return functions.get(name);
    }

    /** Whether the program calls {@code eof()}. */
    public boolean asksForEnd() {
        return asksForEnd;
    }

    /** Whether a call of the first may lead to a call of the second. */
    public boolean leadsTo(String caller, String callee) {
        return reachedFrom(caller).contains(callee);
    }

    Set<String> reachedFrom(String name) {
        return reached.computeIfAbsent(name, _ -> reach(name, _ -> true));
    }

    private Set<String> reach(String from, Predicate<Subprogram> through) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            for (String callee : callees.getOrDefault(open.pop(), Set.of())) {
                if (found.add(callee) && functions.containsKey(callee) && through.test(functions.get(callee))) {
                    open.push(callee);
                }
            }
        }
        return found;
    }

    boolean callEachOther(Subprogram one, Subprogram other) {
        return leadsTo(one.name(), other.name()) && leadsTo(other.name(), one.name());
    }

    /** The first in the text of the functions that this one is recursive with. */
    Subprogram leader(Subprogram function) {
        return functions.values().stream()
                .filter(it -> callEachOther(it, function))
                .findFirst()
                .orElse(function);
    }

    /** Whether the top level, or a function that it is not recursive with, calls it or one that it is recursive with. */
    boolean isCalledFromOutside(Subprogram function) {
        String name = function.name();
        return calledByTopLevel.stream().anyMatch(it -> it.equals(name) || leadsTo(it, name))
                || functions.keySet().stream().anyMatch(it -> leadsTo(it, name) && !leadsTo(name, it));
    }

    /**
     * Whether a formula calls only functions that come before this one, in an order that puts callees first. Facts that
     * are inferred of functions may rest on each other only in that order, or two false ones could prove each other.
     */
    boolean callsOnlyBefore(Expression formula, Subprogram function) {
        Comparator<Subprogram> calleesFirst = Comparator.<Subprogram>comparingLong(
                        it -> family(it.name()).map(Subprogram::name).distinct().count())
                .thenComparingInt(it -> leader(it).span().start());
        return calls(formula)
                .map(it -> functions.get(it.name()))
                .filter(Objects::nonNull)
                .allMatch(it -> calleesFirst.compare(it, function) < 0);
    }

    /** Whether it is proved once, apart from its calls. Any other function is gone through at each call. */
    boolean standsAlone(Subprogram function) {
        return !function.clauses().isEmpty()
                || fact(
                        "alone",
                        function.name(),
                        () -> reach(function.name(), it -> it.clauses().isEmpty())
                                .contains(function.name()));
    }

    static boolean hasMeasure(Subprogram function) {
        return function.clauses().stream().anyMatch(Statement.Descend.class::isInstance);
    }

    /** Whether what a call gives depends on its arguments alone. */
    boolean isPure(String name) {
        return fact(
                "pure",
                name,
                () -> Stream.concat(Stream.of(name), reachedFrom(name).stream())
                                .noneMatch(it -> !functions.containsKey(it)
                                        && (it.equals(Builtin.EOF.id()) || it.equals(Builtin.READ.id())))
                        && holdsNo(name, Statement.Read.class::isInstance));
    }

    boolean hasLoops(String name) {
        return !fact("straight", name, () -> holdsNo(name, Statement.Loop.class::isInstance));
    }

    /** Whether a call that does not fail is sure to return, as far as anything that a proof learns from the call depends on that. */
    public boolean isDefinition(String name) {
        return isPure(name)
                && !hasLoops(name)
                && fact(
                        "total",
                        name,
                        () -> holdsNo(name, it -> it instanceof Statement.Assert check && check.role() == Role.ASSUME)
                                && family(name)
                                        .allMatch(it ->
                                                !it.hasContract() || hasMeasure(it) || !leadsTo(it.name(), it.name())));
    }

    /** Whether evaluating it changes nothing. */
    boolean isPure(Expression whole) {
        return calls(whole)
                .allMatch(call -> isPure(call.name()) && !call.references().contains(true));
    }

    /** Whether it may be evaluated where the program does not. */
    public boolean isFormula(Expression whole) {
        return isPure(whole) && calls(whole).allMatch(call -> isDefinition(call.name()));
    }

    public boolean mayCall(Expression whole, Subprogram function) {
        return calls(whole).anyMatch(it -> it.name().equals(function.name()) || leadsTo(it.name(), function.name()));
    }

    private static Stream<Expression.Call> calls(Expression whole) {
        Stream.Builder<Expression.Call> calls = Stream.builder();
        whole.walk(expr -> {
            if (expr instanceof Expression.Call call) {
                calls.add(call);
            }
        });
        return calls.build();
    }

    private Stream<Subprogram> family(String name) {
        return Stream.concat(Stream.of(name), reachedFrom(name).stream())
                .filter(functions::containsKey)
                .map(functions::get);
    }

    private boolean holdsNo(String name, Predicate<Statement> kind) {
        return family(name).noneMatch(it -> Statement.holds(it.body(), kind));
    }

    private boolean fact(String kind, String name, BooleanSupplier work) {
        return facts.computeIfAbsent(List.of(kind, name), _ -> work.getAsBoolean());
    }
}
