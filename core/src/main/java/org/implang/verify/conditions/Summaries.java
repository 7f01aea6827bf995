package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Role;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * The functions that are proved apart from their calls: those with clauses, and recursive ones. Each is proved once for each choice of argument types.
 * A call of one with a contract learns that contract. A call of any other learns what has been inferred, and its definition, but only if it is known to end.
 */
final class Summaries {
    private static final int MOST_INSTANCES = 8;
    private static final int UNFOLDINGS = 2;

    /** A definition at constant arguments is unfolded further, up to this many times in all. */
    private static final int CONSTANT_UNFOLDINGS = 300;

    private static final class Instance {
        final Subprogram function;
        final Map<Symbol, Type> outputs = new HashMap<>();
        final List<Term> measures = new ArrayList<>();
        final List<Symbolic> arguments = new ArrayList<>();
        final Set<Obligation> valuesNeeded = new LinkedHashSet<>();

        @Nullable
        Frame frame;

        Conditions.@Nullable End end;

        Instance(Subprogram function) {
            this.function = function;
        }
    }

    private final Walk walk;
    private final Map<List<Object>, Instance> instances = new LinkedHashMap<>();
    private @Nullable Instance current;

    /** In an unrolling: the measures of the running calls, and how many those are beside the first. */
    private Map<Span, Term> running = Map.of();

    private int nesting;
    private int constantUnfoldings;

    Summaries(Walk walk) {
        this.walk = walk;
    }

    static Obligation descent(Statement.Descend clause) {
        return new Obligation(Obligation.Kind.DECREASES, clause.span(), "the `decreases` clause");
    }

    static Obligation value(Expression.Call call) {
        return new Obligation(Obligation.Kind.VARIABLE, call.span(), "that `" + call.name() + "` gives a value");
    }

    /** The variables of a call that its caller sees. */
    static List<Symbol> outputs(Subprogram function) {
        return Stream.concat(
                        function.signature().parameters().stream()
                                .filter(Signature.Parameter::byReference)
                                .map(Symbol::of),
                        Stream.of(Symbol.RESULT))
                .toList();
    }

    void proveForAllArguments(Subprogram function) {
        instance(function, List.copyOf(walk.problem.inputs(function).values()));
    }

    /** Adds the obligations that must wait until all calls have been seen, since those say which functions must give a value. */
    void finish() {
        for (Instance instance : instances.values()) {
            Conditions.End end = Objects.requireNonNull(instance.end);
            Point.Slot result = end.point().memory().get(Symbol.RESULT);
            walk.start = end.start();
            for (Obligation obligation : instance.valuesNeeded) {
                walk.now = end.point();
                walk.require(
                        obligation, Condition.Moment.PLAIN, result == null ? walk.terms.truth(false) : result.isSet());
            }
        }
    }

    /** Whether this is a {@code requires} of the function that is being proved. */
    boolean grants(Statement.Assert clause) {
        return clause.role() == Role.REQUIRES && nesting == 0;
    }

    /** Whether this is the call that stands for all calls of a function, and not one that the program makes. */
    boolean isProving(Frame frame) {
        return current != null && current.frame == frame;
    }

    void nested(Runnable call) {
        Map<Span, Term> outer = running;
        nesting++;
        call.run();
        nesting--;
        running = outer;
    }

    /** A function's {@code decreases}, as its body meets it. */
    void descend(Statement.Descend clause) {
        Term measure = walk.evaluation.integer(clause.measures().getFirst());
        if (isProving(walk.frame) && walk.problem.callersBoundMeasure(Objects.requireNonNull(walk.frame.function))) {
            walk.assume(measure.atLeast(0));
        }
        walk.require(descent(clause), Condition.Moment.ENTRY, measure.atLeast(0));
        Term outer = running.get(clause.span());
        if (walk.unrolling > 0) {
            walk.require(
                    descent(clause),
                    Condition.Moment.TURN,
                    outer == null ? walk.terms.truth(true) : measure.below(outer));
            running = new HashMap<>(running);
            running.put(clause.span(), measure);
        } else if (current != null && nesting == 0) {
            current.measures.add(measure);
        }
    }

    private @Nullable Instance instance(Subprogram function, List<Type> types) {
        Instance instance = instances.get(List.of(function.name(), types));
        if (instance != null
                || instances.keySet().stream()
                                .filter(it -> it.getFirst().equals(function.name()))
                                .count()
                        >= MOST_INSTANCES) {
            return instance;
        }
        instance = new Instance(function);
        instances.put(List.of(function.name(), types), instance);
        Point now = walk.now;
        Start start = walk.start;
        Instance outer = current;
        int outerNesting = nesting;
        current = instance;
        nesting = 0;
        running = Map.of();
        Instance proved = instance;
        instance.end = walk.under(Walk.Stance.PLAIN, () -> prove(proved, types));
        walk.now = now;
        walk.start = start;
        current = outer;
        nesting = outerNesting;
        return instance;
    }

    private Conditions.End prove(Instance instance, List<Type> types) {
        Subprogram function = instance.function;
        List<Symbol> parameters = function.parameters();
        walk.now = walk.beginning();
        walk.start = new Start(function, new LinkedHashMap<>(), new ArrayList<>());
        walk.forgetInput();
        for (int i = 0; i < types.size(); i++) {
            instance.arguments.add(walk.fresh(parameters.get(i), types.get(i)));
            walk.start.inputs().put(parameters.get(i), instance.arguments.getLast());
            instance.outputs.put(parameters.get(i), types.get(i));
        }
        function.clauses().forEach(it -> walk.admit(it, function));
        boolean infers = !function.hasContract() && walk.problem.calls().standsAlone(function);
        Map<Symbol, Point.Slot> left = walk.invocations.within(function, instance.arguments, () -> {
            instance.frame = walk.frame;
            walk.frame.measured = walk.problem.termination().clauseFor(function);
            if (!walk.problem.isSpecified(function)) {
                walk.guessing.assume(new Cut(Cut.Kind.ENTRY, function.span()), Set.of());
                walk.now = walk.now.basedOn(Point.Basis.Kind.CALL, function.span());
            }
            walk.invocations.runBody(function);
            settleTypes(instance);
            if (infers && !walk.now.isUnreachable()) {
                forgetLocals(function);
                walk.guessing.note(new Cut(Cut.Kind.EXIT, function.span()), Set.copyOf(outputs(function)));
                walk.guessing.check(new Cut(Cut.Kind.EXIT, function.span()));
            }
        });
        return new Conditions.End(walk.start, walk.now.with(left));
    }

    /** A recursive call has had to take the types of its outputs on trust. */
    private void settleTypes(Instance instance) {
        for (Symbol name : outputs(instance.function)) {
            Point.Slot slot = walk.now.memory().get(name);
            Type taken = slot == null || walk.now.isUnreachable()
                    ? null
                    : instance.outputs.putIfAbsent(name, slot.value().type());
            if (slot != null
                    && taken != null
                    && Symbolic.common(taken, slot.value().type()) != taken) {
                walk.unsupported(
                        instance.function.span(), "a function in which `" + name.text() + "` changes its type");
            }
        }
    }

    /** Removes a function's local variables, which leaves what an {@code ensures} can see. */
    private void forgetLocals(Subprogram function) {
        Map<Symbol, Point.Slot> memory = walk.now.memory();
        Map<Symbol, Point.Slot> kept = new LinkedHashMap<>();
        for (Signature.Parameter parameter : function.signature().parameters()) {
            Point.Slot passed =
                    Objects.requireNonNull(memory.get(Symbol.of(parameter).old()));
            kept.put(parameter.byReference() ? Symbol.of(parameter).old() : Symbol.of(parameter), passed);
        }
        outputs(function).stream().filter(memory::containsKey).forEach(name -> kept.put(name, memory.get(name)));
        walk.now = walk.now.with(kept);
    }

    /** What a call leaves in one of its outputs, of which nothing more is known. */
    Symbolic output(Subprogram function, Symbol name, List<Symbolic> arguments, Type type) {
        if (!walk.problem.calls().isPure(function.name())) {
            return walk.fresh(name, type);
        }
        List<Term> given = arguments.stream().flatMap(it -> it.parts().stream()).toList();
        String label = function.name() + (name.equals(Symbol.RESULT) ? "" : "." + name.text());
        List<Object> identity =
                List.of(name, arguments.stream().map(Symbolic::type).toList(), type);
        return walk.wellFormed(Symbolic.of(
                type,
                walk.terms,
                (level, sort) -> walk.terms.function(label, List.of(identity, level), given, sort, null)));
    }

    /** Makes a call, in whose memory the walk is. */
    void use(Subprogram callee, List<Symbolic> given, Expression.Call call, boolean needsValue) {
        List<Type> usual = List.copyOf(walk.problem.inputs(callee).values());
        List<Symbolic> arguments = IntStream.range(0, given.size())
                .mapToObj(i -> given.get(i).type().fits(usual.get(i))
                        ? given.get(i).as(given.get(i).type().join(usual.get(i)))
                        : given.get(i))
                .toList();
        Instance instance =
                instance(callee, arguments.stream().map(Symbolic::type).toList());
        if (instance == null) {
            walk.unsupported(call.span(), "a function that is called with this many different types");
            return;
        } else if (needsValue) {
            instance.valuesNeeded.add(value(call));
        }
        nested(() -> {
            if (walk.stance.checks()) {
                checkEntry(callee, arguments, call);
            }
            if (!walk.problem.calls().isPure(callee.name())) {
                walk.forgetInput();
            }

            Map<Symbol, Symbolic> results = new LinkedHashMap<>();
            for (Symbol name : outputs(callee)) {
                if (callee.returnsValue() || !name.equals(Symbol.RESULT)) {
                    results.put(
                            name,
                            output(
                                    callee,
                                    name,
                                    arguments,
                                    instance.outputs.computeIfAbsent(
                                            name, _ -> walk.problem.types().of(callee, name))));
                }
            }
            results.forEach((name, value) -> walk.places.set(name, value, false));
            learn(callee, arguments, results);
            walk.now = callee.hasContract() || walk.now.basis() == null
                    ? walk.now.basedOn(Point.Basis.Kind.CALL, call.span())
                    : walk.now;
        });
    }

    private void checkEntry(Subprogram callee, List<Symbolic> arguments, Expression.Call call) {
        List<Term> measures = new ArrayList<>();
        for (Statement command : callee.contract().entry()) {
            if (command instanceof Statement.Assert clause) {
                walk.require(
                        Obligation.Kind.REQUIRES,
                        call.span(),
                        "the `requires` clause of `" + callee.name() + "`",
                        reading(() -> walk.evaluation.test(clause.condition())));
            } else if (command instanceof Statement.Descend clause) {
                // That it has a value is shown with the function.
                measures.add(
                        reading(() -> walk.evaluation.integer(clause.measures().getFirst())));
                if (walk.problem.callersBoundMeasure(callee)) {
                    walk.require(
                            descent(clause),
                            Condition.Moment.ENTRY,
                            measures.getLast().atLeast(0));
                }
            }
        }
        Statement.Assert precondition = walk.problem.notes().precondition(callee);
        if (precondition != null) {
            walk.statements.bindNames(precondition);
            walk.require(
                    Obligation.of(precondition),
                    Condition.Moment.PLAIN,
                    walk.evaluation.test(precondition.condition()));
        }
        CallGraph graph = walk.problem.calls();
        if (measures.isEmpty() && graph.leadsTo(callee.name(), callee.name())) {
            walk.requireEnd(
                    Point.Basis.Kind.CALL,
                    call.span(),
                    new Cut(Cut.Kind.MEASURE, graph.leader(callee).span()));
        }
        if (measures.isEmpty()) {
            walk.guessing.check(new Cut(Cut.Kind.ENTRY, callee.span()));
        }
        Instance caller = current;
        if (caller != null && walk.problem.calls().callEachOther(caller.function, callee)) {
            if (CallGraph.hasMeasure(callee)) {
                compare(caller, callee, measures, call);
            }
            compareGuesses(caller, arguments);
        }
    }

    /** Around any circle of calls the measure must fall: it may stay only on the way to a function that stands later in the text. */
    private void compare(Instance caller, Subprogram callee, List<Term> measures, Expression.Call call) {
        boolean itself = caller.function.name().equals(callee.name());
        if (caller.measures.size() != measures.size() || (!itself && measures.size() > 1)) {
            walk.unsupported(
                    call.span(),
                    "a `decreases` clause, unless each function with a contract in its circle of calls has just one");
            return;
        }
        List<Statement.Descend> clauses = callee.clauses().stream()
                .filter(Statement.Descend.class::isInstance)
                .map(Statement.Descend.class::cast)
                .toList();
        for (int i = 0; i < measures.size(); i++) {
            Term outer = caller.measures.get(i);
            walk.require(
                    descent(clauses.get(i)),
                    Condition.Moment.TURN,
                    callee.span().start() > caller.function.span().start()
                            ? measures.get(i).atMost(outer)
                            : measures.get(i).below(outer));
        }
    }

    /** A circle's guessed measure is written with its first function's parameters, and stands for the arguments in the same positions. */
    private void compareGuesses(Instance caller, List<Symbolic> arguments) {
        Subprogram leader = walk.problem.calls().leader(caller.function);
        int most = leader.signature().parameters().size();
        Cut cut = new Cut(Cut.Kind.MEASURE, leader.span());
        walk.found.cuts().put(cut, new Cut.View(leader, walk.problem.inputs(leader), Set.of()));
        walk.guessing.check(cut, guess -> {
            List<Term> measures = new ArrayList<>();
            for (List<Symbolic> given : List.of(caller.arguments, arguments)) {
                walk.invocations.within(
                        leader,
                        given.subList(0, Math.min(most, given.size())),
                        () -> measures.add(walk.evaluation.integer(guess.formula())));
            }
            return measures.getFirst().atLeast(0).and(measures.getLast().below(measures.getFirst()));
        });
    }

    private <T> T reading(Supplier<T> work) {
        return walk.under(
                new Walk.Stance(false, walk.stance.blame(), walk.stance.quantified(), walk.stance.unfolded() + 1),
                work);
    }

    private void learn(Subprogram callee, List<Symbolic> arguments, Map<Symbol, Symbolic> results) {
        if (callee.hasContract()) {
            for (Statement.Assert clause :
                    walk.stance.unfolded() <= UNFOLDINGS ? callee.contract().exit() : List.<Statement.Assert>of()) {
                walk.assume(reading(() -> walk.evaluation.test(clause.condition())));
            }
            return;
        }
        CallGraph graph = walk.problem.calls();
        Term ends = CallGraph.hasMeasure(callee)
                ? walk.terms.truth(true)
                : walk.guessing.hasAny(
                        new Cut(Cut.Kind.MEASURE, graph.leader(callee).span()));
        if (ends.is(Op.FALSE)) {
            return;
        }
        forgetLocals(callee);
        if (walk.stance.unfolded() <= UNFOLDINGS) {
            walk.assume(ends.implies(reading(() -> walk.guessing.claims(new Cut(Cut.Kind.EXIT, callee.span())))));
        }
        boolean constant = arguments.stream().allMatch(it -> it.term().isConstant());
        if (graph.isDefinition(callee.name())
                && (walk.stance.unfolded() < UNFOLDINGS || (constant && constantUnfoldings++ < CONSTANT_UNFOLDINGS))) {
            Point before = walk.now;
            walk.now = before.on(PathCondition.none(walk.terms));
            Map<Symbol, Point.Slot> left =
                    reading(() -> walk.invocations.within(callee, arguments, () -> walk.invocations.runBody(callee)));
            results.forEach((name, value) -> {
                Point.Slot slot = left.get(name);
                if (slot != null && Symbolic.common(slot.value().type(), value.type()) != Type.UNKNOWN) {
                    walk.assume(slot.isSet().implies(value.equalTo(slot.value())));
                }
            });
            Term definition = walk.now.path().formula();
            walk.now = before;
            walk.assume(ends.implies(definition));
        }
    }
}
