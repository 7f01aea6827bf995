package org.implang.verify.translation;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
import org.implang.syntax.Span;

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

    public boolean isRecursive(Subprogram function) {
        return leadsTo(function.name(), function.name());
    }

    public boolean callEachOther(Subprogram one, Subprogram other) {
        return leadsTo(one.name(), other.name()) && leadsTo(other.name(), one.name());
    }

    /** The first in the text of the functions that this one is recursive with. */
    public Subprogram leader(Subprogram function) {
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

    /** Whether it is proved once, apart from its calls. Any other function is written out at each call. */
    public boolean standsAlone(Subprogram function) {
        return !function.clauses().isEmpty()
                || fact(
                        "alone",
                        function,
                        () -> reach(function.name(), it -> it.clauses().isEmpty())
                                .contains(function.name()));
    }

    /** Whether its body has a loop, once the calls in it have been written out. */
    boolean writesOutLoops(Subprogram function) {
        return Statement.holds(function.body(), Statement.Loop.class::isInstance)
                || reach(function.name(), it -> !standsAlone(it)).stream()
                        .map(functions::get)
                        .anyMatch(it -> it != null
                                && !standsAlone(it)
                                && Statement.holds(it.body(), Statement.Loop.class::isInstance));
    }

    /** Whether what a call gives depends on its arguments alone. */
    boolean isPure(Subprogram function) {
        return fact("pure", function, () -> !reads(function.body()));
    }

    /** Whether evaluating it changes nothing, and its value depends on the memory alone. */
    public boolean isPure(Expression whole) {
        return calls(whole).allMatch(call -> !call.references().contains(true)) && !reads(List.of(evaluating(whole)));
    }

    /** Whether running a block may depend on anything but the memory. */
    boolean reads(List<Statement> block) {
        return Stream.concat(Stream.of(block), family(block).map(Subprogram::body))
                .anyMatch(body -> Statement.holds(body, Program::dependsOnWorld)
                        || Stream.of(Builtin.EOF, Builtin.READ)
                                .anyMatch(it -> !functions.containsKey(it.id())
                                        && calledBy(body).contains(it.id())));
    }

    /** Whether each call in it plainly either fails or returns. */
    boolean alwaysReturns(Expression whole) {
        return isFormula(whole) && family(List.of(evaluating(whole))).noneMatch(this::standsAlone);
    }

    /** Whether it may be evaluated where the program does not, given that the recursions which it needs end. */
    public boolean isFormula(Expression whole) {
        return isPure(whole)
                && family(List.of(evaluating(whole)))
                        .noneMatch(function -> Statement.holds(
                                function.body(),
                                it -> it instanceof Statement.Loop
                                        || (it instanceof Statement.Assert check && check.role() == Role.ASSUME)));
    }

    /** The recursive functions with no {@code decreases} that evaluating it may call. */
    public List<Subprogram> unmeasured(Expression whole) {
        return family(List.of(evaluating(whole)))
                .filter(it -> isRecursive(it)
                        && standsAlone(it)
                        && Termination.measuresAmong(it.clauses()).isEmpty())
                .toList();
    }

    /**
     * Whether checking a proposal, as if it were a clause, is sure to end and so can hide no run. Its recursions must have measures.
     * At a function it may call only earlier ones, in an order that puts callees first, or two false facts could prove each other.
     */
    boolean isHarmless(Proposal proposal, Collection<? extends Proposal> all) {
        if (proposal instanceof Proposal.Measure measure) {
            return measure.parts().stream()
                    .allMatch(it -> isPure(it)
                            && family(List.of(evaluating(it))).findAny().isEmpty());
        }
        if (!(proposal instanceof Proposal.Fact(Cut cut, Expression formula)) || !formula.holdsCall()) {
            return true;
        }
        return isFormula(formula)
                && unmeasured(formula).stream()
                        .allMatch(function -> all.stream()
                                .anyMatch(it -> it instanceof Proposal.Measure
                                        && it.cut().equals(Cut.measureOf(function))
                                        && isHarmless(it, all)))
                && functions.values().stream()
                        .filter(it -> it.span().equals(cut.span()))
                        .allMatch(it -> callsOnlyBefore(formula, it));
    }

    private boolean callsOnlyBefore(Expression formula, Subprogram function) {
        Comparator<Subprogram> calleesFirst = Comparator.<Subprogram>comparingLong(
                        it -> Stream.concat(Stream.of(it), family(it.body()))
                                .distinct()
                                .count())
                .thenComparingInt(it -> leader(it).span().start());
        return family(List.of(evaluating(formula))).allMatch(it -> calleesFirst.compare(it, function) < 0);
    }

    public boolean mayCall(Expression whole, Subprogram function) {
        return family(List.of(evaluating(whole))).anyMatch(function::equals);
    }

    boolean hasCircularClause(Subprogram function) {
        return family(List.copyOf(function.clauses())).anyMatch(function::equals);
    }

    private static Statement evaluating(Expression expression) {
        return new Statement.Return(expression, Span.NONE);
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

    /** The functions that running a block may call. */
    public Stream<Subprogram> family(List<Statement> block) {
        return calledBy(block).stream()
                .flatMap(name -> Stream.concat(Stream.of(name), reachedFrom(name).stream()))
                .distinct()
                .filter(functions::containsKey)
                .map(functions::get);
    }

    private boolean fact(String kind, Subprogram function, BooleanSupplier work) {
        return facts.computeIfAbsent(List.of(kind, function.name()), _ -> work.getAsBoolean());
    }
}
