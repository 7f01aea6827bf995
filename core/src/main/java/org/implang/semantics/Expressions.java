package org.implang.semantics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.implang.analysis.Scope;
import org.implang.analysis.Symbol;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Signature;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.implang.values.Arithmetic;
import org.implang.values.Calls;
import org.implang.values.Fault;
import org.implang.values.Faults;
import org.implang.values.ImpArray;
import org.implang.values.Input;
import org.implang.values.Integers;
import org.implang.values.Operators;
import org.jspecify.annotations.Nullable;

/** The meaning of expressions in one state: ⟨e, σ⟩ ⇓ v. Both kinds of rules evaluate an expression in one go. */
final class Expressions {
    /** An inference with more parts than this, such as a long array literal, is shown without its premises. */
    private static final int PREMISES_SHOWN = 8;

    private final Setting setting;
    private final Dialect dialect;
    private final Arithmetic arithmetic;
    private final Store store;
    private final Environment environment;

    /** The values of the names that the quantifiers around have bound. */
    private final Map<String, Object> bound = new HashMap<>();

    /** Where the derivations of calls are added, and those of expressions if they are wanted. The small-step rules have none. */
    private @Nullable List<Derivation> derivations;

    private boolean withExpressions;

    Expressions(
            Setting setting,
            State state,
            Environment environment,
            @Nullable List<Derivation> derivations,
            boolean withExpressions) {
        this.setting = setting;
        this.dialect = setting.analysis().dialect();
        this.store = new Store(setting.analysis(), state);
        this.environment = environment;
        this.arithmetic = setting.analysis().arithmetic();
        this.derivations = derivations;
        this.withExpressions = withExpressions;
    }

    /** Only a call with a {@code &} changes it. */
    Store store() {
        return store;
    }

    List<Object> indices(Expr.Place place) {
        return values(place.indices(), Type.INT);
    }

    boolean test(Expr expr, Faults.Test role) {
        Object value = value(expr, Type.BOOL);
        return Stuck.at(expr.span(), () -> Operators.test(role, value));
    }

    /** The value of an expression whose place calls for a {@linkplain Wanted wanted} type. */
    Object value(Expr expr, @Nullable Type wanted) {
        List<Derivation> siblings = derivations;
        if (siblings == null || !withExpressions) {
            return meaning(expr, wanted);
        }
        Expr shown = expr instanceof Expr.Operation chain && chain.operands().size() <= PREMISES_SHOWN
                ? chain.asPair()
                : expr;
        List<Derivation> premises = new ArrayList<>();
        State state = store.state();
        derivations = premises;
        withExpressions = shown.parts().size() <= PREMISES_SHOWN && !(shown instanceof Expr.Quantifier);
        try {
            Object value = meaning(shown, wanted);
            siblings.add(new Derivation(ruleOf(shown), new Derivation.Evaluates(expr, state, value), premises));
            return value;
        } catch (Stuck stuck) {
            // If it is stuck inside a call, the tree should still show where.
            siblings.addAll(expr.holdsCall() ? premises : List.of());
            throw stuck;
        } finally {
            derivations = siblings;
            withExpressions = true;
        }
    }

    private Object meaning(Expr expr, @Nullable Type wanted) {
        try {
            return switch (expr) {
                case Expr.Numeral numeral -> arithmetic.fit(Integers.of(numeral.value()));
                case Expr.Truth truth -> truth.value();
                case Expr.Variable variable -> read(variable, wanted);
                case Expr.Quantifier quantifier -> quantified(quantifier);
                case Expr.Element it -> element(it.array(), it.index(), wanted);
                case Expr.Indexing it -> element(it.array(), it.index(), wanted);
                case Expr.ArrayLiteral literal ->
                    ImpArray.ofElements(values(literal.elements(), Wanted.ofElements(literal, wanted)));
                case Expr.Conditional choice ->
                    value(
                            test(choice.condition(), Faults.Test.CONDITION) ? choice.whenTrue() : choice.whenFalse(),
                            wanted);
                case Expr.Call call -> Optional.ofNullable(call(call)).orElseThrow(() -> Calls.noValue(call.name()));
                case Expr.Reference _ -> throw new AssertionError("only a call has one");
                case Expr.Length length -> Operators.length(value(length.array(), Type.EMPTY_ARRAY));
                case Expr.Negation negation -> arithmetic.negate(value(negation.operand(), Type.INT));
                case Expr.Not not -> !Operators.test(Faults.Test.NOT, value(not.operand(), Type.BOOL));
                case Expr.Operation operation -> operation(operation, Wanted.ofOperands(operation, wanted, dialect));
            };
        } catch (Fault fault) {
            throw new Stuck(fault, expr.span());
        }
    }

    private Object element(Expr whole, Expr index, @Nullable Type wanted) {
        Object array =
                whole instanceof Expr.Variable variable ? lookUp(variable, Wanted.ofArray(wanted)) : value(whole, null);
        int position = Operators.position(
                new Printer(dialect).expression(whole, Printer.WHOLE), array, value(index, Type.INT));
        return ((ImpArray) array).get(position);
    }

    /** The value of a call, or null if it gives none. */
    @Nullable
    Object call(Expr.Call call) {
        Scope callee = setting.analysis().functions().get(call.name());
        Builtin builtin = Builtin.named(call.name());
        Signature signature = callee != null
                ? Objects.requireNonNull(callee.function()).signature()
                : builtin != null ? builtin.signature() : null;
        if (signature == null) {
            throw Calls.undeclared(call, setting.analysis().functions().keySet());
        }
        List<Object> arguments = new ArrayList<>();
        List<List<Object>> indices = new ArrayList<>();
        for (Expr argument : call.arguments()) {
            indices.add(argument instanceof Expr.Reference reference ? indices(reference.place()) : List.of());
            arguments.add(
                    argument instanceof Expr.Reference reference
                            ? store.read(reference.place(), indices.getLast())
                            : value(argument, null));
        }
        Fault mismatch = Calls.mismatch(signature, call.references());
        if (mismatch != null) {
            throw mismatch;
        } else if (callee == null) {
            return builtin == Builtin.EOF
                    ? environment.atEnd()
                    : builtin == Builtin.READ
                            ? environment.read(new Input.Place("read", List.of()))
                            : arithmetic.fit(Operators.apply(Objects.requireNonNull(builtin), arguments));
        }
        Environment.Ended ended = environment.call(call, parameters(callee, signature, arguments), derivations);
        Stuck stuck = ended.stuck();
        for (int i = 0; i < arguments.size(); i++) {
            String result = signature.parameters().get(i).resultOf();
            if (call.arguments().get(i) instanceof Expr.Reference reference && (result == null || stuck == null)) {
                try {
                    store.assign(
                            reference.place(),
                            indices.get(i),
                            Objects.requireNonNullElse(
                                    ended.state()
                                            .get(
                                                    result != null
                                                            ? callee.symbol(result)
                                                            : callee.symbols().get(i)),
                                    0L));
                } catch (Fault refusal) {
                    throw stuck != null ? stuck : new Stuck(refusal, reference.span());
                } catch (Stuck refusal) {
                    throw stuck != null ? stuck : refusal;
                }
            }
        }
        if (stuck != null) {
            throw stuck;
        }
        return ended.value();
    }

    private static State parameters(Scope callee, Signature signature, List<Object> arguments) {
        State state = State.of(callee, Map.of());
        for (int i = 0; i < arguments.size(); i++) {
            if (signature.parameters().get(i).resultOf() != null) {
                continue;
            }
            Symbol symbol = callee.symbols().get(i);
            Type type = signature.parameters().get(i).type();
            state = type == null
                    ? state.with(symbol, arguments.get(i))
                    : state.with(symbol, Operators.conform(symbol.name(), type, arguments.get(i)))
                            .declaring(symbol);
        }
        return state;
    }

    List<Object> values(List<Expr> exprs, @Nullable Type wanted) {
        List<Object> values = new ArrayList<>();
        for (Expr expr : exprs) {
            values.add(value(expr, wanted));
        }
        return values;
    }

    private Object operation(Expr.Operation chain, @Nullable Type wanted) {
        List<Expr> operands = chain.operands();
        Operator first = chain.operators().getFirst();
        if (first == Operator.IMPLIES) {
            return !test(operands.getFirst(), Faults.Test.IMPLIES) || test(operands.getLast(), Faults.Test.IMPLIES);
        } else if (first.isLogical()) {
            boolean deciding = first == Operator.OR;
            for (Expr operand : operands) {
                if (test(operand, Faults.Test.of(first)) == deciding) {
                    return deciding;
                }
            }
            return !deciding;
        } else if (chain.groupsRight()) {
            List<Object> values = values(operands, wanted);
            Object result = values.getLast();
            for (int i = values.size() - 2; i >= 0; i--) {
                result = apply(chain, i, values.get(i), result);
            }
            return result;
        }
        Object result = value(operands.getFirst(), wanted);
        for (int i = 1; i < operands.size(); i++) {
            result = apply(chain, i - 1, result, value(operands.get(i), wanted));
        }
        return result;
    }

    private Object apply(Expr.Operation chain, int i, Object left, Object right) {
        Operator operator = chain.operators().get(i);
        return Stuck.at(chain.spanOf(i), () -> {
            setting.reserve(store.state(), () -> arithmetic.bytesOfResult(operator, left, right));
            return arithmetic.apply(operator, left, right, () -> {});
        });
    }

    private boolean quantified(Expr.Quantifier quantifier) {
        Object from = end(quantifier.from());
        Object to = end(quantifier.to());
        for (Object i = from; Integers.compare(i, to) < 0; i = Operators.apply(Operator.ADD, i, 1L)) {
            environment.turn(quantifier.span());
            bound.put(quantifier.name().name(), i);
            if (test(quantifier.body(), Faults.Test.QUANTIFIED) != quantifier.universal()) {
                return !quantifier.universal();
            }
        }
        return quantifier.universal();
    }

    private Object end(Expr expr) {
        Object value = value(expr, Type.INT);
        if (!Integers.isInteger(value)) {
            throw new Stuck(Faults.notRange(value), expr.span());
        }
        return value;
    }

    private Object lookUp(Expr.Variable variable, @Nullable Type wanted) {
        Object value = bound.get(variable.name());
        return value != null ? value : store.lookUp(variable, wanted);
    }

    private Object read(Expr.Variable variable, @Nullable Type wanted) {
        Object value = lookUp(variable, wanted);
        if (value instanceof Boolean truth && dialect.has(Rule.BOOLEANS_READ_AS_INTEGERS) && wanted != Type.BOOL) {
            return truth ? 1L : 0L;
        } else if (value instanceof ImpArray && dialect.has(Rule.NO_WHOLE_ARRAYS)) {
            throw Faults.wholeArray(variable.name());
        }
        return value;
    }

    private static String ruleOf(Expr expr) {
        return switch (expr) {
            case Expr.Numeral _ -> "num";
            case Expr.Truth _ -> "bool";
            case Expr.Variable _ -> "var";
            case Expr.Element _, Expr.Indexing _ -> "index";
            case Expr.ArrayLiteral _ -> "array";
            case Expr.Length _ -> "len";
            case Expr.Negation _ -> "neg";
            case Expr.Not _ -> "not";
            case Expr.Conditional _ -> "cond";
            case Expr.Quantifier quantifier -> quantifier.word();
            case Expr.Call call when Builtin.named(call.name()) == Builtin.READ -> "read";
            case Expr.Call _, Expr.Reference _ -> "call";
            case Expr.Operation operation ->
                operation.operators().getLast().name().toLowerCase(Locale.ROOT).replace('_', '-');
        };
    }
}
