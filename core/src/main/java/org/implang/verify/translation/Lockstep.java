package org.implang.verify.translation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** Writes one graph of a {@link Product}: a step of both programs, and what must hold after it. */
final class Lockstep {
    /** Once one program has ended, the other may take so many more steps of its loop alone. */
    private static final int STEPS_ALONE = 3;

    /** A counterexample has at most so many integers of input. */
    private static final int READS_SHOWN = 12;

    private final Product product;
    private final Alignment.Routine routine;
    private final Terms terms;
    private final Builder code;
    private final Side first;
    private final Side second;

    Lockstep(Product product, Alignment.Routine routine, Translation one, Translation other) {
        this.product = product;
        this.routine = routine;
        this.terms = one.terms;
        this.code = new Builder(terms);
        this.first = new Side(product, false, one, code, routine.first());
        this.second = new Side(product, true, other, code, routine.second());
    }

    void fromStart() {
        if (routine.first() != null) {
            List<Value> arguments = routine.types().stream()
                    .map(it -> anyForBoth("argument", it))
                    .toList();
            begin();
            step(entered(first, arguments), List.of(), entered(second, arguments), List.of());
            return;
        }
        product.inputs().forEach((name, type) -> code.set(name, anyForBoth(name.text(), type), false));
        Memory start = code.memory();
        begin();
        Stream.of(first, second).forEach(this::refuseHiddenCalls);
        List<Statement> top = first.problem.program().top().body();
        top.subList(0, top.size() - Product.withoutRequirement(top).size())
                .forEach(it -> first.assumeHeld(it.operands().getFirst()));
        for (int i = 0; i < READS_SHOWN; i++) {
            Term left = first.inputLeft.minus(terms.number(i));
            code.aside(() -> {
                code.assume(left.atLeast(1));
                first.start.reads().add(new Start.Read(code.snapshot(), product.input(left, code)));
            });
        }
        code.use(Memory.EMPTY);
        start.slots().forEach((name, slot) -> code.set(name, slot.value(), false));
        step(start, List.of(), code.memory(), List.of());
    }

    private Value anyForBoth(String label, Type type) {
        Value value = first.any(label, type);
        code.assume(second.whole.numbers.isWellFormed(value));
        return value;
    }

    private static Memory entered(Side side, List<Value> arguments) {
        return side.invocations.within(new Frame(side.start.function(), null), arguments, () -> {});
    }

    /** A formula would know such a function by its contract, which nothing here proves. */
    private void refuseHiddenCalls(Side side) {
        CallGraph calls = side.problem.calls();
        Consumer<Statement> refuse = formula -> {
            if (calls.family(List.of(formula))
                    .anyMatch(it -> calls.standsAlone(it) || !Product.isPlain(side.problem, it))) {
                side.evaluation.unsupported(
                        formula.span(), "a formula that calls a function with a loop, a recursion or a contract");
            }
        };
        side.problem.program().top().body().stream()
                .limit(1)
                .filter(it -> Product.withoutRequirement(List.of(it)).isEmpty())
                .forEach(refuse);
        side.problem
                .program()
                .bodies()
                .forEach(body -> Statement.walkExpressions(body, it -> {
                    if (it instanceof Expression.Quantifier quantifier) {
                        refuse.accept(new Statement.Return(quantifier.body(), it.span()));
                    }
                }));
    }

    void from(Alignment.Pair pair, List<Map<Symbol, Memory.Shape>> shapes) {
        Memory one = anyMemory(first, shapes.getFirst());
        Memory other = anyMemory(second, shapes.getLast());
        code.use(together(one, other));
        begin();
        first.proposals.assume(product.alignment().cutOf(pair), Set.of());
        step(one, pair.first(), other, pair.second());
    }

    private Memory anyMemory(Side side, Map<Symbol, Memory.Shape> shapes) {
        code.use(Memory.EMPTY);
        shapes.forEach((name, shape) -> code.assume(
                side.whole.numbers.isWellFormed(code.declare(name, shape).value())));
        return code.memory();
    }

    private Memory reshaped(Memory memory, Map<Symbol, Memory.Shape> shapes) {
        code.use(memory);
        shapes.forEach(code::reshape);
        return code.memory();
    }

    private static Memory together(Memory one, Memory other) {
        Map<Symbol, Memory.Slot> slots = new LinkedHashMap<>(one.slots());
        other.slots().forEach((name, slot) -> slots.put(Product.primed(name), slot));
        return new Memory(slots);
    }

    /** Both have printed and read the same. */
    private void begin() {
        first.begin();
        code.assume(first.inputLeft.atLeast(0));
        code.assign(List.of(second.output, second.inputLeft), List.of(first.output, first.inputLeft));
    }

    private void step(Memory one, List<Alignment.Turn> fromOne, Memory other, List<Alignment.Turn> fromOther) {
        for (Side.Stop stop : first.run(one, fromOne)) {
            code.goOnFrom(stop.point());
            second.run(other, fromOther).forEach(it -> arrive(stop, it, it.point(), STEPS_ALONE));
        }
    }

    private void arrive(Side.Stop one, Side.Stop other, Builder.Point point, int stepsAlone) {
        code.goOnFrom(point);
        boolean firstGoesOn = one.outcome() == Side.Outcome.AT_CUT;
        if (one.outcome() == other.outcome()) {
            switch (one.outcome()) {
                case AT_CUT ->
                    meet(new Alignment.Pair(routine, one.turns(), other.turns()), one.memory(), other.memory());
                case ENDED -> compare(one.memory(), other.memory());
                case FAILED, DIVERGED -> {}
            }
        } else if (stepsAlone > 0 && (firstGoesOn || other.outcome() == Side.Outcome.AT_CUT)) {
            Side.Stop late = firstGoesOn ? one : other;
            for (Side.Stop next : (firstGoesOn ? first : second).run(late.memory(), late.turns())) {
                int left = next.turns().equals(late.turns()) ? stepsAlone - 1 : 0;
                arrive(firstGoesOn ? next : one, firstGoesOn ? other : next, next.point(), left);
            }
        } else {
            claim("that both end, or both fail, or neither ends", terms.truth(false));
        }
    }

    private void meet(Alignment.Pair pair, Memory one, Memory other) {
        if (!product.alignment().pairs().contains(pair)) {
            first.prove(product.stray(pair), Claim.Moment.PLAIN, terms.truth(false), null);
            return;
        }
        List<Map<Symbol, Memory.Shape>> shapes = product.shapesAt(pair, one, other);
        code.use(together(reshaped(one, shapes.getFirst()), reshaped(other, shapes.getLast())));
        first.proposals.check(product.alignment().cutOf(pair), Claim.Moment.PLAIN);
        compareEffects(true);
    }

    private void compareEffects(boolean goesOn) {
        claim("that both print the same", first.output.equalTo(second.output));
        if (goesOn) {
            claim("that both read as much", first.inputLeft.equalTo(second.inputLeft));
        }
    }

    private void compare(Memory one, Memory other) {
        compareEffects(routine.first() != null);
        if (routine.first() == null) {
            Stream.concat(one.slots().keySet().stream(), other.slots().keySet().stream())
                    .distinct()
                    .filter(product::compares)
                    .forEach(name -> claim(
                            "that both end with the same `" + name.text() + "`", same(one.get(name), other.get(name))));
            return;
        }
        List<Symbol> own = Functions.outputs(routine.first());
        List<Symbol> theirs = Functions.outputs(Objects.requireNonNull(routine.second()));
        for (int i = 0; i < own.size(); i++) {
            Memory.Slot slot = one.get(own.get(i));
            Type type = product.outputTypes(routine).get(i);
            Term isAsExpected = type == null
                    ? isSet(slot).not()
                    : isSet(slot)
                            .and(terms.truth(
                                    slot != null && Value.common(slot.type(), type) == type && type != Type.UNKNOWN));
            claim(
                    "that both versions of `" + routine.first().name() + "` give the same",
                    isAsExpected.and(same(slot, other.get(theirs.get(i)))));
        }
    }

    private Term isSet(Memory.@Nullable Slot slot) {
        return slot == null ? terms.truth(false) : slot.isSet();
    }

    private Term same(Memory.@Nullable Slot one, Memory.@Nullable Slot other) {
        Term equal = one == null || other == null || Value.common(one.type(), other.type()) == Type.UNKNOWN
                ? terms.truth(false)
                : one.value().equalTo(other.value());
        return isSet(one).equalTo(isSet(other)).and(isSet(one).implies(equal));
    }

    private void claim(String what, Term goal) {
        first.prove(new Obligation(Obligation.Kind.ASSERT, Span.NONE, what), Claim.Moment.PLAIN, goal, null);
    }
}
