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
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Role;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** Who calls whom, and what follows from that for the way in which a call is proved. */
public final class CallGraph {
    private final Map<String, Definition> functions = new LinkedHashMap<>();
    private final Map<String, Set<String>> callees = new HashMap<>();
    private final Map<String, Set<String>> reached = new HashMap<>();
    private final Map<List<String>, Boolean> facts = new HashMap<>();
    private final Set<String> calledByTopLevel;
    private final boolean asksForEnd;

    CallGraph(SyntaxTree program) {
        for (Definition function : program.functions()) {
            functions.put(function.name(), function);
            callees.put(function.name(), calledBy(function.body()));
        }
        calledByTopLevel = calledBy(program.commands());
        asksForEnd = !functions.containsKey(Builtin.EOF.id())
                && program.bodies().stream().anyMatch(it -> calledBy(it).contains(Builtin.EOF.id()));
    }

    static Set<String> calledBy(List<Command> block) {
        Set<String> names = new LinkedHashSet<>();
        Command.walkExpressions(block, expr -> {
            if (expr instanceof Expr.Call call) {
                names.add(call.name());
            }
        });
        return names;
    }

    @Nullable
    Definition function(String name) {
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

    private Set<String> reach(String from, Predicate<Definition> through) {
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

    boolean callEachOther(Definition one, Definition other) {
        return leadsTo(one.name(), other.name()) && leadsTo(other.name(), one.name());
    }

    /** The first in the text of the functions that this one is recursive with. */
    Definition leader(Definition function) {
        return functions.values().stream()
                .filter(it -> callEachOther(it, function))
                .findFirst()
                .orElse(function);
    }

    /** Whether the top level, or a function that it is not recursive with, calls it or one that it is recursive with. */
    boolean isCalledFromOutside(Definition function) {
        String name = function.name();
        return calledByTopLevel.stream().anyMatch(it -> it.equals(name) || leadsTo(it, name))
                || functions.keySet().stream().anyMatch(it -> leadsTo(it, name) && !leadsTo(name, it));
    }

    /**
     * Whether a formula calls only functions that come before this one, in an order that puts callees first. Facts that
     * are inferred of functions may rest on each other only in that order, or two false ones could prove each other.
     */
    boolean callsOnlyBefore(Expr formula, Definition function) {
        Comparator<Definition> calleesFirst = Comparator.<Definition>comparingLong(
                        it -> family(it.name()).map(Definition::name).distinct().count())
                .thenComparingInt(it -> leader(it).span().start());
        return calls(formula)
                .map(it -> functions.get(it.name()))
                .filter(Objects::nonNull)
                .allMatch(it -> calleesFirst.compare(it, function) < 0);
    }

    /** Whether it is proved once, apart from its calls. Any other function is gone through at each call. */
    boolean standsAlone(Definition function) {
        return !function.clauses().isEmpty()
                || fact(
                        "alone",
                        function.name(),
                        () -> reach(function.name(), it -> it.clauses().isEmpty())
                                .contains(function.name()));
    }

    static boolean hasMeasure(Definition function) {
        return function.clauses().stream().anyMatch(Command.Descend.class::isInstance);
    }

    /** Whether what a call gives depends on its arguments alone. */
    boolean isPure(String name) {
        return fact(
                "pure",
                name,
                () -> Stream.concat(Stream.of(name), reachedFrom(name).stream())
                                .noneMatch(it -> !functions.containsKey(it)
                                        && (it.equals(Builtin.EOF.id()) || it.equals(Builtin.READ.id())))
                        && holdsNo(name, Command.Read.class::isInstance));
    }

    boolean hasLoops(String name) {
        return !fact("straight", name, () -> holdsNo(name, Command.Loop.class::isInstance));
    }

    /** Whether a call that does not fail is sure to return, as far as anything that a proof learns from the call depends on that. */
    public boolean isDefinition(String name) {
        return isPure(name)
                && !hasLoops(name)
                && fact(
                        "total",
                        name,
                        () -> holdsNo(name, it -> it instanceof Command.Assert check && check.role() == Role.ASSUME)
                                && family(name)
                                        .allMatch(it ->
                                                !it.hasContract() || hasMeasure(it) || !leadsTo(it.name(), it.name())));
    }

    /** Whether evaluating it changes nothing. */
    boolean isPure(Expr whole) {
        return calls(whole)
                .allMatch(call -> isPure(call.name()) && !call.references().contains(true));
    }

    /** Whether it may be evaluated where the program does not. */
    public boolean isFormula(Expr whole) {
        return isPure(whole) && calls(whole).allMatch(call -> isDefinition(call.name()));
    }

    public boolean mayCall(Expr whole, Definition function) {
        return calls(whole).anyMatch(it -> it.name().equals(function.name()) || leadsTo(it.name(), function.name()));
    }

    private static Stream<Expr.Call> calls(Expr whole) {
        Stream.Builder<Expr.Call> calls = Stream.builder();
        whole.walk(expr -> {
            if (expr instanceof Expr.Call call) {
                calls.add(call);
            }
        });
        return calls.build();
    }

    private Stream<Definition> family(String name) {
        return Stream.concat(Stream.of(name), reachedFrom(name).stream())
                .filter(functions::containsKey)
                .map(functions::get);
    }

    private boolean holdsNo(String name, Predicate<Command> kind) {
        return family(name).noneMatch(it -> holds(it.body(), kind));
    }

    static boolean holds(List<Command> block, Predicate<Command> kind) {
        boolean[] found = {false};
        Command.walk(block, command -> found[0] |= kind.test(command));
        return found[0];
    }

    private boolean fact(String kind, String name, BooleanSupplier work) {
        return facts.computeIfAbsent(List.of(kind, name), _ -> work.getAsBoolean());
    }
}
