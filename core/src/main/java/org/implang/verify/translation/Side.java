package org.implang.verify.translation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * Translates one of two programs that are compared, a stretch at a time: from its start or from a cut, to wherever it stops next. A
 * cut lies behind a loop's test, where a turn starts. To fail is an outcome like any other here, and no fault.
 */
final class Side extends Translator {
    enum Outcome {
        AT_CUT,
        ENDED,
        FAILED,
        DIVERGED
    }

    record Stop(Outcome outcome, List<Alignment.Turn> turns, Builder.Point point) {
        Memory memory() {
            return point.memory();
        }
    }

    private static final String SEVERAL_RUNS =
            "a comparison of programs that can choose; `imp explore` lists the outcomes of each";

    /** A code for all that has been printed. Two programs that have the same have printed the same. */
    final Term output;

    private final Product product;
    private final boolean isSecond;
    private final Deque<Alignment.Turn> turns = new ArrayDeque<>();
    private final List<Stop> stops = new ArrayList<>();
    private final List<Builder.Point> failures = new ArrayList<>();

    Side(Product product, boolean isSecond, Translation whole, Builder code, @Nullable Subprogram function) {
        super(whole, code, function);
        this.product = product;
        this.isSecond = isSecond;
        this.output = terms.fresh("output", Sort.INT);
    }

    /** With no turns, it runs from the start. */
    List<Stop> run(Memory memory, List<Alignment.Turn> from) {
        Subprogram function = start.function();
        frame = new Frame(function, new Frame(null, null));
        code.use(memory);
        List<Statement> body = problem.program().scope(function).body();
        if (from.isEmpty()) {
            statements.block(function == null ? Product.withoutRequirement(body) : body);
        } else {
            resume(body, from);
        }
        code.join(frame.returns);
        stop(Outcome.ENDED);
        code.join(failures);
        stop(Outcome.FAILED);
        List<Stop> found = List.copyOf(stops);
        stops.clear();
        failures.clear();
        return found;
    }

    private void stop(Outcome outcome) {
        if (code.isReachable()) {
            stops.add(new Stop(outcome, List.copyOf(turns), code.leave()));
        }
    }

    /** Runs what is left of a block, from inside some turns. */
    private void resume(List<Statement> block, List<Alignment.Turn> from) {
        if (from.isEmpty()) {
            statements.block(block);
            return;
        }
        Predicate<Statement> isTarget = it ->
                it instanceof Statement.Loop && it.span().equals(from.getFirst().loop());
        int index = 0;
        while (!Statement.holds(List.of(block.get(index)), isTarget)) {
            index++;
        }
        Statement holder = block.get(index);
        if (holder instanceof Statement.Loop loop) {
            turns(loop, from);
        } else {
            resume(
                    holder.blocks().stream()
                            .filter(it -> Statement.holds(it, isTarget))
                            .findFirst()
                            .orElseThrow(),
                    from);
        }
        statements.block(block.subList(index + 1, block.size()));
    }

    @Override
    void annotated(Derived.Annotated loop, Statement.@Nullable Assert invariant) {
        statements.block(loop.expansion());
    }

    @Override
    void loop(Statement.Loop loop, Statement.@Nullable Assert invariant) {
        turns(loop, List.of());
    }

    private void turns(Statement.Loop loop, List<Alignment.Turn> from) {
        Alignment.Pace pace = product.paceOf(new Alignment.Loop(isSecond, loop.span()));
        List<Builder.Point> outerBreaks = frame.breaks;
        List<Builder.Point> outerContinues = frame.continues;
        frame.breaks = new ArrayList<>();
        int phase = 0;
        if (!from.isEmpty()) {
            turn(loop, from.getFirst(), from.subList(1, from.size()));
            phase = pace.after(from.getFirst().phase());
        }
        for (; code.isReachable(); phase = pace.after(phase)) {
            frame.breaks.add(code.branch(evaluation.test(loop.condition())));
            if (phase == pace.peeled()) {
                turns.addLast(new Alignment.Turn(loop.span(), phase));
                stop(Outcome.AT_CUT);
                turns.removeLast();
            } else {
                turn(loop, new Alignment.Turn(loop.span(), phase), List.of());
            }
        }
        code.join(frame.breaks);
        frame.breaks = outerBreaks;
        frame.continues = outerContinues;
    }

    private void turn(Statement.Loop loop, Alignment.Turn turn, List<Alignment.Turn> inner) {
        List<Builder.Point> continues = new ArrayList<>();
        frame.continues = continues;
        turns.addLast(turn);
        resume(loop.body(), inner);
        code.join(continues);
        statements.block(loop.step());
        turns.removeLast();
    }

    /** No run leaves an aside, so what could fail in the body of a quantifier must be shown not to. */
    @Override
    void require(Obligation obligation, Claim.Moment moment, Term goal) {
        if (code.isInAside()) {
            prove(obligation, moment, goal, null);
        } else if (!goal.is(Op.TRUE)) {
            Builder.Point failed = code.branch(goal);
            failures.add(new Builder.Point(failed.block(), Memory.EMPTY, null));
        }
    }

    /** As in a run, {@code assume} is {@code assert}. */
    @Override
    void grant(Span span, Term fact) {
        require(new Obligation(Obligation.Kind.ASSERT, span, "the assumption"), Claim.Moment.PLAIN, fact);
    }

    @Override
    void descend(Statement.Descend clause) {
        evaluation.unsupported(clause.span(), "a `decreases` clause, unless --no-contracts skips it");
    }

    /** Only programs that have one run from each start are compared, so the guards must exclude each other. */
    @Override
    void choose(Statement.Choice choice) {
        List<Term> guards = guards(choice);
        prove(
                new Obligation(Obligation.Kind.UNSUPPORTED, choice.span(), SEVERAL_RUNS),
                Claim.Moment.PLAIN,
                statements.several(guards).not(),
                null);
        statements.anyArm(choice, guards);
    }

    @Override
    Value havoc(Statement.Havoc havoc) {
        return evaluation.unsupported(havoc.span(), SEVERAL_RUNS);
    }

    @Override
    void halt(Statement.Halt halt) {
        if (frame.function == null) {
            stop(Outcome.ENDED);
        } else {
            evaluation.unsupported(halt.span(), "a `halt` inside a call");
        }
    }

    @Override
    Value read(String label) {
        require(
                new Obligation(Obligation.Kind.ASSERT, Span.NONE, "that there is input"),
                Claim.Moment.PLAIN,
                inputLeft.atLeast(1));
        Term value = code.keep(product.input(inputLeft, code));
        code.assign(List.of(inputLeft), List.of(inputLeft.minus(terms.number(1))));
        return Value.of(value);
    }

    @Override
    void print(Statement.Print print, List<Value> values) {
        Iterator<Value> rest = values.iterator();
        Term printed = output;
        for (int i = 0; i < print.size(); i++) {
            String text = print.texts().get(i);
            Value value = text == null ? rest.next() : null;
            List<Term> arguments = new ArrayList<>(List.of(printed));
            arguments.addAll(value == null ? List.of() : value.parts());
            printed = terms.function(
                    "print", value == null ? Objects.requireNonNull(text) : value.type(), arguments, Sort.INT, null);
        }
        code.assign(List.of(output), List.of(terms.function("line", List.of(printed), Sort.INT, null)));
    }

    @Override
    boolean isWrittenOut(Subprogram callee) {
        return Product.isPlain(problem, callee);
    }

    /**
     * Both programs get one and the same unknown function for a pair of their own, and the pair is compared apart. Its recursive calls
     * may rely on that too: two definitions that agree for every such function have the same least fixed point.
     */
    @Override
    void callApart(Subprogram callee, List<Value> given, Expression.Call call, boolean needsValue) {
        List<Value> arguments = whole.functions.withUsualTypes(callee, given);
        Alignment.Routine routine = product.routineOf(
                callee, isSecond, arguments.stream().map(Value::type).toList());
        if (routine == null) {
            evaluation.unsupported(
                    call.span(), "a function with a loop or a recursion that the other program has no match for");
            return;
        }
        boolean hasEffects = product.hasEffects(routine);
        List<Term> inputs = Stream.concat(
                        Value.partsOf(arguments).stream(), hasEffects ? Stream.of(output, inputLeft) : Stream.empty())
                .map(code::keep)
                .toList();
        BiFunction<Object, Sort, Term> unknown =
                (what, sort) -> terms.function("call", List.of(routine, what), inputs, sort, null);
        Builder.Point returned = code.branch(unknown.apply(Outcome.DIVERGED, Sort.BOOL));
        stop(Outcome.DIVERGED);
        code.goOnFrom(returned);
        require(
                Obligation.givesValue(call),
                Claim.Moment.PLAIN,
                unknown.apply(Outcome.FAILED, Sort.BOOL).not());
        List<Symbol> names = Functions.outputs(callee);
        product.outputTypes(routine).forEach((index, type) -> {
            Value value = Value.of(type, terms, (level, sort) -> unknown.apply(List.of(index, level), sort));
            code.assume(whole.numbers.isWellFormed(value));
            code.set(names.get(index), value, false);
        });
        if (hasEffects) {
            code.assign(
                    List.of(output, inputLeft),
                    List.of(unknown.apply("output", Sort.INT), unknown.apply("input", Sort.INT)));
            code.assume(inputLeft.atLeast(0));
        }
    }
}
