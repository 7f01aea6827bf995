package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.faults.Calls;
import org.implang.program.Expression;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Fault;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** A call: its arguments, the way into its function, and the assignments to what was passed with {@code &}. */
final class Invocations {
    /** An unrolling gives up on the runs that need more calls and turns than this, all together. */
    private static final int MOST_UNROLLED = 1_500;

    final Summaries summaries;
    private final Walk walk;
    private int unrolled;
    private int depth;

    Invocations(Walk walk) {
        this.walk = walk;
        this.summaries = new Summaries(walk);
    }

    void proveForAllArguments(Subprogram function) {
        unrolled = 0;
        summaries.proveForAllArguments(function);
    }

    boolean mayUnrollMore() {
        return unrolled++ < MOST_UNROLLED;
    }

    Symbolic call(Expression.Call call, boolean needsValue) {
        Subprogram callee = walk.problem.calls().function(call.name());
        Builtin builtin = call.builtin();
        Signature signature = callee != null ? callee.signature() : builtin != null ? builtin.signature() : null;
        if (signature == null) {
            return walk.mismatch(call.span(), "there is no function `" + call.name() + "`");
        }
        List<Symbolic> arguments = new ArrayList<>();
        List<List<Term>> indices = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            indices.add(
                    argument instanceof Expression.Reference it
                            ? walk.evaluation.integers(it.place().indices())
                            : List.of());
            arguments.add(
                    argument instanceof Expression.Reference it
                            ? walk.places.read(it.place(), indices.getLast())
                            : walk.evaluation.value(argument));
        }
        Fault mismatch = Calls.mismatch(signature, call.references());
        if (mismatch != null) {
            return walk.mismatch(call.span(), mismatch.reason());
        } else if (callee == null) {
            return builtin(Objects.requireNonNull(builtin), arguments, call.span());
        }
        for (int i = 0; i < arguments.size(); i++) {
            Type declared = signature.parameters().get(i).type();
            arguments.set(
                    i,
                    declared == null
                            ? arguments.get(i)
                            : walk.places.conform(call.arguments().get(i).span(), declared, arguments.get(i)));
        }
        Map<Symbol, Point.Slot> left = walk.now.isUnreachable()
                ? Map.of()
                : within(callee, arguments, () -> enter(callee, arguments, call, needsValue));
        for (int i = 0; i < arguments.size() && !walk.now.isUnreachable(); i++) {
            if (call.arguments().get(i) instanceof Expression.Reference it) {
                walk.places.assign(
                        it.place(),
                        indices.get(i),
                        given(left.get(callee.parameters().get(i)), call));
            }
        }
        return needsValue ? given(left.get(Symbol.RESULT), call) : Symbolic.of(walk.terms.number(0));
    }

    private Symbolic given(Point.@Nullable Slot slot, Expression.Call call) {
        walk.require(
                Summaries.value(call), Condition.Moment.PLAIN, slot == null ? walk.terms.truth(false) : slot.isSet());
        return slot != null && slot.value().type() != Type.UNKNOWN
                ? slot.value()
                : walk.unsupported(call.span(), "a call whose type depends on the run");
    }

    private Symbolic builtin(Builtin builtin, List<Symbolic> arguments, Span span) {
        List<Term> numbers = arguments.stream()
                .map(it -> walk.evaluation.expect(it, Type.INT, span))
                .toList();
        if (builtin == Builtin.FACTORIAL) {
            walk.require(
                    Obligation.Kind.EXPONENT,
                    span,
                    "that `!` gets a natural number",
                    numbers.getFirst().atLeast(0));
        }
        return builtin == Builtin.READ
                ? walk.read(Symbol.variable("read"))
                : Symbolic.of(
                        builtin == Builtin.EOF
                                ? walk.now.ended()
                                : walk.numbers.apply(builtin, numbers.getFirst(), numbers.getLast()));
    }

    /** Does something in a new call's memory. Gives that memory as it is at the end. */
    Map<Symbol, Point.Slot> within(Subprogram function, List<Symbolic> arguments, Runnable work) {
        Map<Symbol, Point.Slot> caller = walk.now.memory();
        Frame outer = walk.frame;
        walk.frame = new Frame(function);
        walk.frame.measured = outer.measured;
        walk.now = walk.now.with(Map.of());
        if (walk.dialect.has(Dialect.Rule.UNSET_IS_ZERO)) {
            walk.problem
                    .program()
                    .scope(function)
                    .symbols()
                    .forEach(it -> walk.places.set(it, Symbolic.of(walk.terms.number(0)), false));
        }
        for (int i = 0; i < arguments.size(); i++) {
            Signature.Parameter parameter = function.signature().parameters().get(i);
            walk.places.set(Symbol.of(parameter), arguments.get(i), parameter.type() != null);
            // An inferred invariant may need it, though the text never asks for it.
            walk.places.set(Symbol.of(parameter).old(), arguments.get(i), false);
        }
        work.run();
        Map<Symbol, Point.Slot> left = walk.now.memory();
        walk.now = walk.now.with(caller);
        walk.frame = outer;
        return left;
    }

    void runBody(Subprogram function) {
        walk.statements.block(function.body());
        walk.now = Frame.join(walk.now, walk.frame.returns);
    }

    private void enter(Subprogram callee, List<Symbolic> arguments, Expression.Call call, boolean needsValue) {
        CallGraph graph = walk.problem.calls();
        if (walk.unrolling == 0 && graph.standsAlone(callee)) {
            summaries.use(callee, arguments, call, needsValue);
        } else if (walk.unrolling > 0) {
            boolean counts = graph.leadsTo(callee.name(), callee.name());
            depth += counts ? 1 : 0;
            if (depth > walk.unrolling + 1 || !mayUnrollMore()) {
                walk.now = walk.now.unreachable();
            }
            summaries.nested(() -> runBody(callee));
            depth -= counts ? 1 : 0;
        } else if (!graph.hasLoops(callee.name())) {
            runBody(callee);
        } else {
            withLoops(callee, arguments, call, needsValue);
        }
    }

    /** What a loop leaves is no function of the arguments, and rests on guesses that only a checked call checks. */
    private void withLoops(Subprogram callee, List<Symbolic> arguments, Expression.Call call, boolean needsValue) {
        Point before = walk.now;
        boolean opaque = !walk.stance.checks() || walk.stance.quantified();

        runBody(callee);
        Map<Symbol, Point.Slot> left = walk.now.memory();
        if (opaque) {
            if (needsValue && walk.stance.checks()) {
                given(left.get(Symbol.RESULT), call);
            }
            walk.now = before;
            walk.forgetInput();
        }
        for (Symbol name : Summaries.outputs(callee)) {
            Point.Slot slot = left.get(name);
            if (opaque) {
                Type type = slot != null
                        ? slot.value().type()
                        : walk.problem.types().of(callee, name);
                walk.places.set(name, summaries.output(callee, name, arguments, type), false);
            } else if (slot != null
                    && slot.value().type() != Type.UNKNOWN
                    && walk.problem.calls().isPure(callee.name())) {
                walk.assume(slot.isSet()
                        .implies(summaries
                                .output(callee, name, arguments, slot.value().type())
                                .equalTo(slot.value())));
            }
        }
    }
}
