package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** A call: its arguments, the way into its function, and the assignments to what was passed with {@code &}. */
final class Invocations {
    /** A search gives up on the runs that need more calls and turns than this, all together. */
    private static final int MOST_UNROLLED = 1_500;

    private final Translator translator;
    private int unrolled;
    private int depth;

    /** In the graph of a function that must end: how its call began. */
    private Descents.@Nullable Earlier entry;

    Invocations(Translator translator) {
        this.translator = translator;
    }

    boolean mayUnrollMore() {
        return unrolled++ < MOST_UNROLLED;
    }

    Value call(Expression.Call call, boolean needsValue) {
        Evaluation evaluation = translator.evaluation;
        Subprogram callee = translator.problem.program().function(call.name());
        if (callee == null && call.builtin() == null) {
            return evaluation.mismatch(call.span(), Objects.requireNonNull(evaluation.misuse(call)));
        }
        List<Value> arguments = new ArrayList<>();
        List<List<Term>> indices = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            Expression.Place place = argument instanceof Expression.Reference it ? it.place() : null;
            indices.add(place == null ? List.of() : translator.places.indices(place));
            arguments.add(
                    place == null ? evaluation.value(argument) : translator.places.read(place, indices.getLast()));
        }
        String misuse = evaluation.misuse(call);
        if (misuse != null) {
            return evaluation.mismatch(call.span(), misuse);
        } else if (callee == null) {
            return builtin(Objects.requireNonNull(call.builtin()), arguments, call.span());
        }
        List<Value> passed = evaluation.conform(callee, arguments, call);
        Memory left = !translator.code.isReachable()
                ? Memory.EMPTY
                : within(new Frame(callee, translator.frame), passed, () -> enter(callee, passed, call, needsValue));
        for (int i = 0; i < arguments.size() && translator.code.isReachable(); i++) {
            if (call.arguments().get(i) instanceof Expression.Reference it) {
                translator.places.assign(
                        it.place(),
                        indices.get(i),
                        output(left.get(callee.parameters().get(i)), call));
            }
        }
        return needsValue ? output(left.get(Symbol.RESULT), call) : Value.of(translator.terms.number(0));
    }

    private Value output(Memory.@Nullable Slot slot, Expression.Call call) {
        translator.require(
                Obligation.givesValue(call),
                Claim.Moment.PLAIN,
                slot == null ? translator.terms.truth(false) : slot.isSet());
        return slot != null && slot.type() != Type.UNKNOWN
                ? slot.value()
                : translator.evaluation.unsupported(call.span(), "a call whose type depends on the run");
    }

    private Value builtin(Builtin builtin, List<Value> arguments, Span span) {
        return switch (builtin) {
            case READ -> translator.read("read");
            case EOF -> Value.of(translator.code.keep(translator.inputLeft.atMost(translator.terms.number(0))));
            case ABS, MIN, MAX, FACTORIAL -> translator.evaluation.builtin(builtin, arguments, span);
        };
    }

    /** Does something in a new call's memory, and gives that memory as it is at the end. */
    Memory within(Frame frame, List<Value> arguments, Runnable work) {
        Subprogram function = Objects.requireNonNull(frame.function);
        Builder code = translator.code;
        Memory caller = code.memory();
        Frame outer = translator.frame;
        translator.frame = frame;
        code.use(Memory.EMPTY);
        if (translator.problem.program().dialect().has(Dialect.Rule.UNSET_IS_ZERO)) {
            Value zero = Value.of(translator.terms.number(0));
            translator.problem.program().scope(function).symbols().forEach(it -> code.set(it, zero, false));
        }
        for (int i = 0; i < arguments.size(); i++) {
            Signature.Parameter parameter = function.signature().parameters().get(i);
            code.set(Symbol.of(parameter), arguments.get(i), parameter.type() != null);
            // A proposal may need it, though the text never asks for it.
            code.set(Symbol.of(parameter).old(), arguments.get(i), false);
        }
        work.run();
        Memory left = code.memory();
        code.use(caller);
        translator.frame = outer;
        return left;
    }

    void runBody(Subprogram function) {
        translator.statements.block(function.body());
        translator.code.join(translator.frame.returns);
    }

    private void enter(Subprogram callee, List<Value> arguments, Expression.Call call, boolean needsValue) {
        CallGraph graph = translator.problem.calls();
        if (!translator.isWrittenOut(callee)) {
            translator.callApart(callee, arguments, call, needsValue);
        } else if (translator.isSearch()) {
            int counts = graph.isRecursive(callee) ? 1 : 0;
            depth += counts;
            if (depth > translator.whole.depth + 1 || !mayUnrollMore()) {
                translator.code.leave();
            }
            runBody(callee);
            depth -= counts;
        } else {
            runBody(callee);
            Memory.Slot result = translator.code.memory().get(Symbol.RESULT);
            // A formula knows a function with loops only by name. This says what that name gives for these arguments.
            if (result != null
                    && result.type() != Type.UNKNOWN
                    && graph.isPure(callee)
                    && graph.writesOutLoops(callee)) {
                Value named = translator.whole.functions.output(callee, Symbol.RESULT, arguments, result.type());
                translator.code.assume(result.isSet().implies(named.equalTo(result.value())));
            }
        }
    }

    /** Translates a function for all the arguments that meet its {@code requires}, and gives its memory at the end. */
    Memory forAllArguments(Subprogram function, List<Type> types) {
        Problem problem = translator.problem;
        Builder code = translator.code;
        List<Value> arguments = IntStream.range(0, types.size())
                .mapToObj(i -> translator.any(function.parameters().get(i).text(), types.get(i)))
                .toList();
        Frame frame = new Frame(function, null);
        frame.measured = problem.termination().clauseFor(function);
        return within(frame, arguments, () -> {
            translator.begin();
            function.clauses().forEach(translator::admit);
            if (!problem.isSpecified(function)) {
                translator.proposals.assume(Cut.entryOf(function), Set.of());
                code.baseOn(new Basis(Basis.Kind.CALL, function.span(), code.snapshot()));
            }
            beginDescent(function);
            runBody(function);
            translator.start.finish(code.snapshot());
            if (!function.hasContract() && code.isReachable()) {
                code.aside(() -> {
                    code.use(Functions.seenByEnsures(function, code.memory()));
                    translator.whole.noteCut(
                            Cut.exitOf(function), function, code.memory(), Set.copyOf(Functions.outputs(function)));
                    translator.proposals.check(Cut.exitOf(function), Claim.Moment.PLAIN);
                });
            }
        });
    }

    /** The measure is taken as the body would take it: once the {@code requires} has been granted. */
    private void beginDescent(Subprogram function) {
        Descents.Duty duty = duty(function);
        if (duty == null || translator.isSearch()) {
            return;
        }
        translator.whole.noteCut(duty.cut(), function, translator.code.memory(), Set.of());
        function.contract().entry().stream()
                .filter(Statement.Assert.class::isInstance)
                .forEach(translator.statements::simple);
        if (translator.problem.callersBoundMeasure(function)) {
            Termination.measuresAmong(function.clauses()).stream()
                    .flatMap(it -> translator.evaluation.integers(it.measures()).stream())
                    .forEach(it -> translator.code.assume(it.atLeast(0)));
        }
        entry = translator.descents.start(duty);
    }

    private Descents.@Nullable Duty duty(Subprogram function) {
        return translator.problem.calls().isRecursive(function)
                ? translator.descents.of(Cut.measureOf(function), Termination.measuresAmong(function.clauses()))
                : null;
    }

    /** The caller shows the function's precondition, and learns its postcondition. */
    void byContract(Subprogram callee, List<Value> given, Expression.Call call, boolean needsValue) {
        Functions functions = translator.whole.functions;
        Builder code = translator.code;
        List<Value> arguments = functions.withUsualTypes(callee, given);
        Functions.Instance instance = functions.instance(callee, arguments);
        if (instance == null) {
            translator.evaluation.unsupported(call.span(), "a function that is called with this many different types");
            return;
        } else if (needsValue) {
            instance.valuesNeeded().add(Obligation.givesValue(call));
        }
        if (translator.isProof()) {
            checkEntry(callee, call);
            checkDescent(callee, call);
        }
        Map<Symbol, Type> types = translator.problem.shapes().outputs(callee, instance.types());
        if (types == null) {
            // Whatever is claimed of such a call holds, since no run gets past it. To say "proved" would mislead.
            translator.evaluation.unsupported(call.span(), "a call of a function that never returns");
            code.leave();
            return;
        }
        boolean isPure = translator.problem.calls().isPure(callee);
        if (!isPure) {
            translator.forgetInput();
        }
        Map<Symbol, Value> outputs = new LinkedHashMap<>();
        types.forEach((name, type) -> outputs.put(
                name, isPure ? functions.output(callee, name, arguments, type) : translator.any(name.text(), type)));
        code.assume(functions.postcondition(callee, arguments, outputs));
        outputs.forEach((name, value) -> code.set(name, value, false));
        if (callee.hasContract() || code.here().basis() == null) {
            code.baseOn(new Basis(Basis.Kind.CALL, call.span(), code.snapshot()));
        }
    }

    /** That a clause has a value is shown with its function, given the clauses before it. */
    private void checkEntry(Subprogram callee, Expression.Call call) {
        for (Statement.Simple clause : callee.contract().entry()) {
            if (clause instanceof Statement.Assert requires) {
                Obligation obligation = new Obligation(
                        Obligation.Kind.REQUIRES, call.span(), "the `requires` clause of `" + callee.name() + "`");
                translator.require(obligation, Claim.Moment.PLAIN, clause(requires.condition(), Type.BOOL, call));
            } else if (clause instanceof Statement.Descend descend && translator.problem.callersBoundMeasure(callee)) {
                translator.descents.requireNatural(
                        Obligation.of(descend),
                        descend.measures().stream()
                                .map(it -> clause(it, Type.INT, call))
                                .toList());
            }
        }
        Statement.Assert precondition = translator.problem.notes().precondition(callee);
        if (precondition != null) {
            translator.statements.bindNames(precondition);
            translator.require(
                    Obligation.of(precondition),
                    Claim.Moment.PLAIN,
                    translator.evaluation.test(precondition.condition()));
        }
        translator.proposals.check(Cut.entryOf(callee), Claim.Moment.PLAIN);
    }

    private Term clause(Expression formula, Type type, Expression.Call call) {
        Formula.Meaning meaning = Formula.of(formula, translator.whole, translator.code.memory());
        if (meaning == null || meaning.value().type() != type) {
            translator.evaluation.unsupported(
                    call.span(), "a call of a function whose clause is no formula for these arguments");
            return Value.blank(type, translator.terms).term();
        }
        translator.code.assume(meaning.evaluated());
        return meaning.value().term();
    }

    /** Around any circle of calls the measure must fall. It may stay only on the way to a function that stands later in the text. */
    private void checkDescent(Subprogram callee, Expression.Call call) {
        Subprogram caller = translator.start.function();
        if (caller == null || !translator.problem.calls().callEachOther(caller, callee)) {
            return;
        }
        Descents.Duty duty = duty(callee);
        Descents.Earlier earlier = entry;
        if (duty == null && earlier == null) {
            return;
        } else if (duty == null
                || earlier == null
                || translator.problem.calls().hasCircularClause(callee)
                || (caller != callee
                        && duty.measures().size() + earlier.values().size() > 2)) {
            translator.evaluation.unsupported(
                    call.span(),
                    "a `decreases` clause, unless each function with a contract in its circle of calls has just one");
            return;
        }
        translator.code.aside(() -> translator.descents.compare(
                earlier, duty, callee.span().start() > caller.span().start()));
    }
}
