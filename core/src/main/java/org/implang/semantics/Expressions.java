package org.implang.semantics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.implang.faults.Calls;
import org.implang.faults.Faults;
import org.implang.operations.Arithmetic;
import org.implang.operations.Chooser;
import org.implang.operations.Input;
import org.implang.operations.Operators;
import org.implang.program.Expression;
import org.implang.program.Reading;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.program.VariableFaults;
import org.implang.syntax.Builtin;
import org.implang.syntax.Fault;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** The meaning of expressions in one state: ⟨e, σ⟩ ⇓ v. Both kinds of rules evaluate an expression in one go. */
final class Expressions {
    /** An inference with more parts than this, such as a long array literal, is shown without its premises. */
    private static final int PREMISES_SHOWN = 8;

    private final Setting setting;

    private final Arithmetic arithmetic;
    private final Store store;
    private final Environment environment;

    /** The values of the names that the quantifiers around have bound. */
    private final Map<Symbol, Object> bound = new HashMap<>();

    /** Where the derivations of calls are added, and those of expressions if they are wanted. The small-step rules have none. */
    private @Nullable List<Derivation> derivations;

    private boolean withExpressions;

    /** Whether each variable and operator is a step of its own. */
    private boolean isStepwise;

    Expressions(
            Setting setting,
            State state,
            Environment environment,
            @Nullable List<Derivation> derivations,
            boolean withExpressions) {
        this.setting = setting;

        this.store = new Store(setting.program(), state);
        this.environment = environment;
        this.arithmetic = setting.program().arithmetic();
        this.derivations = derivations;
        this.withExpressions = withExpressions;
        this.isStepwise = setting.stepsInsideExpressions() && derivations == null;
    }

    /** The memory. An expression changes it only through a call with a {@code &}. */
    Store store() {
        return store;
    }

    Chooser chooser() {
        return environment.chooser();
    }

    List<Object> indices(Expression.Place place) {
        return values(place.indices());
    }

    boolean test(Expression expr, Faults.Test role) {
        Object value = value(expr);
        return Stuck.at(expr.span(), () -> Operators.test(role, value));
    }

    /** Tests a guard, in which no variable or operator is a step of its own. */
    boolean testWhole(Expression guard) {
        isStepwise = false;
        return test(guard, Faults.Test.CONDITION);
    }

    /** A literal is a value already, and a call with {@code &} ends only with its command. */
    private static boolean takesStep(Expression expr) {
        return switch (expr) {
            case Expression.Numeral _, Expression.Truth _, Expression.ArrayLiteral _ -> false;
            case Expression.Negation it -> !(it.operand() instanceof Expression.Numeral);
            case Expression.Call it -> !it.references().contains(true);
            default -> !expr.span().isEmpty();
        };
    }

    /** A quantifier is one step, and so is a read of an array's length. */
    private Object stepwise(Expression expr) {
        isStepwise = !(expr instanceof Expression.Quantifier
                || expr instanceof Expression.Length(Expression.Variable _, Span _));
        try {
            return meaning(expr);
        } finally {
            isStepwise = true;
        }
    }

    /** The value of an expression. If a tree is being built with expressions, its derivation becomes a premise. */
    Object value(Expression expr) {
        List<Derivation> siblings = derivations;
        if (isStepwise && takesStep(expr)) {
            return environment.reduce(
                    expr,
                    expr instanceof Expression.Call it && it.builtin() == null ? "call-end" : ruleOf(expr),
                    () -> stepwise(expr));
        } else if (siblings == null || !withExpressions) {
            return meaning(expr);
        }
        Expression shown = asPair(expr);
        List<Derivation> premises = new ArrayList<>();
        State state = store.state();
        derivations = premises;
        withExpressions = operandCount(shown) <= PREMISES_SHOWN && !(shown instanceof Expression.Quantifier);
        try {
            Object value = meaning(shown);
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

    /** A short {@code a and b and c} is derived as {@code (a and b) and c}, as a textbook would. */
    private static Expression asPair(Expression expr) {
        List<Expression> parts = expr.parts();
        if (!(expr instanceof Expression.Logic || expr instanceof Expression.Concatenation)
                || parts.size() == 2
                || parts.size() > PREMISES_SHOWN) {
            return expr;
        }
        List<Expression> first = parts.subList(0, parts.size() - 1);
        return expr.with(
                List.of(
                        expr.with(
                                first,
                                first.getFirst().span().to(first.getLast().span())),
                        parts.getLast()),
                expr.span());
    }

    private static int operandCount(Expression expr) {
        return expr.parts().stream()
                .mapToInt(it -> it instanceof Expression.Binary pair && pair.isLink() ? operandCount(pair) : 1)
                .sum();
    }

    private Object meaning(Expression expr) {
        try {
            return switch (expr) {
                case Expression.Numeral numeral -> arithmetic.fit(Integers.of(numeral.value()));
                case Expression.Truth truth -> truth.value();
                case Expression.Variable variable -> read(variable);
                case Expression.Quantifier quantifier -> quantified(quantifier);
                case Expression.Element it -> element(it.array(), it.index());
                case Expression.Indexing it -> element(it.array(), it.index());
                case Expression.ArrayLiteral literal -> ImpArray.ofElements(values(literal.elements()));
                case Expression.Conditional choice ->
                    value(test(choice.condition(), Faults.Test.CONDITION) ? choice.whenTrue() : choice.whenFalse());
                case Expression.Call call ->
                    Optional.ofNullable(call(call)).orElseThrow(() -> Calls.noValue(call.name()));
                case Expression.Reference _ -> throw new AssertionError("only a call has one");
                case Expression.Length length -> Operators.length(value(length.array()));
                case Expression.Negation negation -> arithmetic.negate(value(negation.operand()));
                case Expression.Complement it -> arithmetic.complement(value(it.operand()));
                case Expression.Slice it -> slice(it);
                case Expression.Not not -> !Operators.test(Faults.Test.NOT, value(not.operand()));
                case Expression.Binary it -> apply(value(it.left()), it.operator(), value(it.right()), it.span());
                case Expression.Chain it -> it.reduce(this::value, this::apply);
                case Expression.Logic it -> logic(it);
                case Expression.Concatenation it -> concatenation(it);
            };
        } catch (Fault fault) {
            throw new Stuck(fault, expr.span());
        }
    }

    private Object element(Expression whole, Expression index) {
        Object array = whole instanceof Expression.Variable variable ? lookUp(variable) : value(whole);
        Object at = value(index);
        // Only an error needs the array's name, which takes long to write.
        boolean isInside = array instanceof ImpArray cells && at instanceof Long i && i >= 0 && i < cells.length();
        String name = isInside ? "" : Unparser.text(whole, setting.program().dialect(), Printer.WHOLE);
        int position = Operators.position(name, array, at);
        return ((ImpArray) array).get(position);
    }

    private Object slice(Expression.Slice slice) {
        Object array = value(slice.array());
        Object from = slice.from() == null ? 0L : value(slice.from());
        Object to = slice.to() == null ? null : value(slice.to());
        return Operators.slice(
                Unparser.text(slice.array(), setting.program().dialect(), Printer.WHOLE), array, from, to);
    }

    /** The value of a call, or null if it gives none. */
    @Nullable
    Object call(Expression.Call call) {
        Subprogram callee = setting.program().function(call.name());
        Builtin builtin = call.builtin();
        Signature signature = callee != null ? callee.signature() : builtin != null ? builtin.signature() : null;
        if (signature == null) {
            throw VariableFaults.noFunction(call, setting.program().functionNames());
        }
        List<Object> arguments = new ArrayList<>();
        List<List<Object>> indices = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            indices.add(argument instanceof Expression.Reference reference ? indices(reference.place()) : List.of());
            arguments.add(
                    argument instanceof Expression.Reference reference
                            ? store.read(reference.place(), indices.getLast())
                            : value(argument));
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
        Environment.Ended ended = environment.call(call, parameters(callee, arguments), derivations);
        Stuck stuck = ended.stuck();
        for (int i = 0; i < arguments.size(); i++) {
            boolean isResult = signature.parameters().get(i).isResult();
            if (call.arguments().get(i) instanceof Expression.Reference reference && (!isResult || stuck == null)) {
                try {
                    store.assign(
                            reference.place(),
                            indices.get(i),
                            Objects.requireNonNullElse(
                                    ended.state().get(callee.parameters().get(i).plain()), 0L));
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

    private State parameters(Subprogram callee, List<Object> arguments) {
        Signature signature = callee.signature();
        State state = State.of(setting.program().scope(callee), Map.of());
        for (int i = 0; i < arguments.size(); i++) {
            if (signature.parameters().get(i).isResult()) {
                continue;
            }
            Symbol symbol = callee.parameters().get(i);
            Type type = signature.parameters().get(i).type();
            state = type == null
                    ? state.with(symbol, arguments.get(i))
                    : state.with(symbol, Operators.conform(symbol.name(), type, arguments.get(i)))
                            .declaring(symbol);
        }
        return state;
    }

    List<Object> values(List<Expression> exprs) {
        List<Object> values = new ArrayList<>();
        for (Expression expr : exprs) {
            values.add(value(expr));
        }
        return values;
    }

    private boolean logic(Expression.Logic logic) {
        List<Expression> operands = logic.operands();
        Faults.Test role = Faults.Test.of(logic.operator());
        if (logic.operator() == Operator.IMPLIES) {
            return !test(operands.getFirst(), role) || test(operands.getLast(), role);
        }
        boolean deciding = logic.operator() == Operator.OR;
        for (Expression operand : operands) {
            if (test(operand, role) == deciding) {
                return deciding;
            }
        }
        return !deciding;
    }

    private Object concatenation(Expression.Concatenation whole) {
        List<Expression> operands = whole.operands();
        Object result = value(operands.getFirst());
        for (int i = 1; i < operands.size(); i++) {
            Span span = i == operands.size() - 1
                    ? whole.span()
                    : operands.getFirst().span().to(operands.get(i).span());
            result = apply(result, Operator.CONCATENATE, value(operands.get(i)), span);
        }
        return result;
    }

    private Object apply(Object left, Operator operator, Object right, Span span) {
        return Stuck.at(span, () -> {
            setting.reserve(store.state(), () -> arithmetic.bytesOfResult(operator, left, right));
            return arithmetic.apply(operator, left, right, () -> {});
        });
    }

    private boolean quantified(Expression.Quantifier quantifier) {
        Object from = end(quantifier.from());
        Object to = end(quantifier.to());
        for (Object i = from; Integers.compare(i, to) < 0; i = Operators.apply(Operator.ADD, i, 1L)) {
            environment.turn(quantifier.span());
            bound.put(quantifier.variable().symbol(), i);
            if (test(quantifier.body(), Faults.Test.QUANTIFIED) != quantifier.universal()) {
                return !quantifier.universal();
            }
        }
        return quantifier.universal();
    }

    /** The end of a range. */
    Object end(Expression expr) {
        Object value = value(expr);
        if (!Integers.isInteger(value)) {
            throw new Stuck(Faults.notRange(value), expr.span());
        }
        return value;
    }

    private Object lookUp(Expression.Variable variable) {
        Object value = bound.get(variable.symbol());
        return value != null ? value : store.lookUp(variable, variable.reading());
    }

    private Object read(Expression.Variable variable) {
        Object value = lookUp(variable);
        if (value instanceof Boolean truth && variable.reading() == Reading.BOOLEAN_AS_INTEGER) {
            return truth ? 1L : 0L;
        } else if (value instanceof ImpArray && variable.reading() == Reading.NO_WHOLE_ARRAY) {
            throw Faults.wholeArray(variable.symbol().name());
        }
        return value;
    }

    private static String ruleOf(Expression expr) {
        return switch (expr) {
            case Expression.Numeral _ -> "num";
            case Expression.Truth _ -> "bool";
            case Expression.Variable _ -> "var";
            case Expression.Element _, Expression.Indexing _ -> "index";
            case Expression.ArrayLiteral _ -> "array";
            case Expression.Length _ -> "len";
            case Expression.Negation _ -> "neg";
            case Expression.Complement _ -> "complement";
            case Expression.Slice _ -> "slice";
            case Expression.Not _ -> "not";
            case Expression.Conditional _ -> "cond";
            case Expression.Quantifier quantifier -> quantifier.word();
            case Expression.Call call when call.builtin() == Builtin.READ -> "read";
            case Expression.Call _, Expression.Reference _ -> "call";
            case Expression.Binary it -> ruleOf(it.operator());
            case Expression.Logic it -> ruleOf(it.operator());
            case Expression.Concatenation _ -> ruleOf(Operator.CONCATENATE);
            case Expression.Chain it -> ruleOf(it.syntax().operators().getLast());
        };
    }

    private static String ruleOf(Operator operator) {
        return operator.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
