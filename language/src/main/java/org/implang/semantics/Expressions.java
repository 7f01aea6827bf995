package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.implang.values.Fault;
import org.implang.values.Faults;
import org.implang.values.ImpArray;
import org.implang.values.Integers;
import org.implang.values.Operators;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** The meaning of expressions in one state: ⟨e, σ⟩ ⇓ v. Both kinds of rules evaluate an expression in one go. */
final class Expressions {
    /** An inference with more parts than this, such as a long array literal, is shown without its premises. */
    private static final int PREMISES_SHOWN = 8;

    private final Setting setting;
    private final Dialect dialect;
    private final State state;

    /** Where the derivation of each expression is added, or null if none is wanted. */
    private @Nullable List<Derivation> derivations;

    Expressions(Setting setting, State state, @Nullable List<Derivation> derivations) {
        this.setting = setting;
        this.dialect = setting.program().dialect();
        this.state = state;
        this.derivations = derivations;
    }

    boolean test(Expr expr, Faults.Test role) {
        Object value = value(expr, Type.BOOL);
        return Stuck.at(expr.span(), () -> Operators.test(role, value));
    }

    /** The value of an expression whose place calls for a {@linkplain Wanted wanted} type. */
    Object value(Expr expr, @Nullable Type wanted) {
        List<Derivation> siblings = derivations;
        if (siblings == null) {
            return meaning(expr, wanted);
        }
        Expr shown = expr instanceof Expr.Operation chain && chain.operands().size() <= PREMISES_SHOWN
                ? chain.asPair()
                : expr;
        List<Derivation> premises = new ArrayList<>();
        derivations = shown.parts().size() > PREMISES_SHOWN ? null : premises;
        Object value = meaning(shown, wanted);
        derivations = siblings;
        siblings.add(new Derivation(ruleOf(shown), new Derivation.Evaluates(expr, state, value), premises));
        return value;
    }

    private Object meaning(Expr expr, @Nullable Type wanted) {
        try {
            return switch (expr) {
                case Expr.Numeral numeral -> Integers.of(numeral.value());
                case Expr.Truth truth -> truth.value();
                case Expr.Variable variable -> read(variable, wanted);
                case Expr.Element element -> {
                    Object array = lookUp(element.variable(), Wanted.ofArray(wanted));
                    int position =
                            Operators.position(element.variable().name(), array, value(element.index(), Type.INT));
                    yield ((ImpArray) array).get(position);
                }
                case Expr.ArrayLiteral literal ->
                    ImpArray.ofElements(values(literal.elements(), Wanted.ofElements(literal, wanted)));
                case Expr.Length length -> Operators.length(value(length.array(), Type.EMPTY_ARRAY));
                case Expr.Negation negation -> Operators.negate(value(negation.operand(), Type.INT));
                case Expr.Not not -> !Operators.test(Faults.Test.NOT, value(not.operand(), Type.BOOL));
                case Expr.Operation operation -> operation(operation, Wanted.ofOperands(operation, wanted, dialect));
            };
        } catch (Fault fault) {
            throw new Stuck(fault, expr.span());
        }
    }

    private List<Object> values(List<Expr> exprs, @Nullable Type wanted) {
        List<Object> values = new ArrayList<>();
        for (Expr expr : exprs) {
            values.add(value(expr, wanted));
        }
        return values;
    }

    private Object operation(Expr.Operation chain, @Nullable Type wanted) {
        List<Expr> operands = chain.operands();
        Operator first = chain.operators().getFirst();
        if (first.isLogical()) {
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
            setting.reserve(
                    state,
                    () -> operator == Operator.CONCATENATE
                            ? Values.bytes(left) + Values.bytes(right)
                            : Operators.bytesFor(operator, left, right));
            return Operators.apply(operator, left, right);
        });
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

    /** σ(x). */
    Object lookUp(Expr.Variable variable, @Nullable Type wanted) {
        Object value = state.get(keyOf(variable.name(), wanted));
        if (value != null) {
            return value;
        } else if (dialect.has(Rule.UNSET_IS_ZERO)) {
            return 0L;
        }
        throw new Stuck(
                Faults.undeclared(
                        variable.name(),
                        state.values().keySet(),
                        setting.program().alsoWhile()),
                variable.span());
    }

    /** The key of the variable that a name stands for here. */
    String keyOf(String name, @Nullable Type wanted) {
        if (!dialect.has(Rule.KEYED_BY_TYPE)) {
            return name;
        }
        return Wanted.preference(wanted).stream()
                .map(type -> state.keyOf(name, type))
                .filter(key -> state.get(key) != null)
                .findFirst()
                .orElse(name);
    }

    private static String ruleOf(Expr expr) {
        return switch (expr) {
            case Expr.Numeral _ -> "num";
            case Expr.Truth _ -> "bool";
            case Expr.Variable _ -> "var";
            case Expr.Element _ -> "index";
            case Expr.ArrayLiteral _ -> "array";
            case Expr.Length _ -> "len";
            case Expr.Negation _ -> "neg";
            case Expr.Not _ -> "not";
            case Expr.Operation operation ->
                operation.operators().getLast().name().toLowerCase(Locale.ROOT).replace('_', '-');
        };
    }
}
