package org.implang.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.implang.values.Arithmetic;
import org.jspecify.annotations.Nullable;

/** The half of the {@linkplain Ranges range analysis} that reads expressions. It changes no facts that it is given. */
final class RangeReader {
    static final Interval LENGTHS = new Interval(0, Limits.ARRAY_LENGTH);

    /** What holds after a test, for each of its results. Null is a result that it cannot have. */
    record Split(@Nullable Facts whenTrue, @Nullable Facts whenFalse) {
        Split negated() {
            return new Split(/* whenTrue= */ whenFalse, /* whenFalse= */ whenTrue);
        }
    }

    private final Scope scope;
    private final Arithmetic arithmetic;
    private final Facts.Effort effort;

    /** Whether a variable that passes for an integer is set, and is one. */
    private final boolean strict;

    /** The variables that an expression may change. Nothing is ever known of them. */
    private final Set<Symbol> elusive = new HashSet<>();

    /** Where the findings go. A loop's early passes are guesses, and have none. */
    @Nullable
    Ranges findings;

    RangeReader(Analysis analysis, Scope scope, List<Command> body, Facts.Effort effort) {
        this.scope = scope;
        this.arithmetic = analysis.arithmetic();
        this.effort = effort;
        this.strict = !analysis.dialect().has(Rule.UNSET_IS_ZERO)
                && !analysis.dialect().has(Rule.BOOLEANS_READ_AS_INTEGERS);
        Command.walkExpressions(body, expr -> {
            if (expr instanceof Expr.Reference reference) {
                elusive.add(symbol(reference.place()));
            } else if (expr instanceof Expr.Quantifier quantifier) {
                elusive.add(symbol(quantifier.name()));
            }
        });
    }

    Symbol symbol(Expr.Place place) {
        return scope.symbol(place.variable().name());
    }

    boolean isElusive(Symbol symbol) {
        return elusive.contains(symbol);
    }

    /** The value of an expression that something may keep. The history of a variable that it reads is not the keeper's. */
    @Nullable
    Fact kept(Expr expr, Facts facts) {
        Fact value = seen(expr, facts);
        if (findings != null
                && expr instanceof Expr.Place place
                && (value == null || value.type().depth() > 0)) {
            findings.noteShared(symbol(place));
        }
        return value == null ? null : Fact.of(value.type(), value.range());
    }

    /** The value of an expression where only an integer will do. */
    Interval integer(Expr expr, Facts facts) {
        return integer(seen(expr, facts));
    }

    static Interval integer(@Nullable Fact value) {
        return value != null && value.type() == Type.INT ? value.range() : Interval.ALL;
    }

    /** The value of an expression that is only looked at. */
    @Nullable
    Fact seen(Expr expr, Facts facts) {
        effort.spend(1);
        Fact value =
                switch (expr) {
                    case Expr.Numeral numeral -> Fact.of(Type.INT, Interval.of(numeral.value()));
                    case Expr.Variable variable -> facts.get(symbol(variable));
                    case Expr.Element element -> {
                        Fact array = seen(element.array(), facts);
                        seen(element.index(), facts);
                        yield array == null || array.type().depth() == 0
                                ? null
                                : Fact.of(array.type().element(), array.range());
                    }
                    case Expr.Length length -> {
                        seen(length.array(), facts);
                        yield Fact.of(Type.INT, LENGTHS);
                    }
                    case Expr.Negation negation ->
                        Fact.of(Type.INT, apply(Interval.ZERO, Operator.SUBTRACT, integer(negation.operand(), facts)));
                    case Expr.Conditional choice -> choice(choice, facts);
                    case Expr.Operation operation
                    when !operation.level().isLooserThan(Level.SUM) -> Fact.of(Type.INT, arithmetic(operation, facts));
                    case Expr.Operation operation
                    when operation.level() != Level.CONCATENATION -> {
                        test(operation, facts);
                        yield null;
                    }
                    case Expr.ArrayLiteral literal -> literal(literal, facts);
                    default -> {
                        expr.parts().forEach(part -> kept(part, facts));
                        yield null;
                    }
                };
        if (findings != null && expr instanceof Expr.Place) {
            findings.noteRead(expr, integer(value));
        }
        return value;
    }

    private @Nullable Fact choice(Expr.Conditional choice, Facts facts) {
        Split split = test(choice.condition(), facts);
        return Fact.either(
                kept(choice.whenTrue(), split.whenTrue() == null ? facts : split.whenTrue()),
                kept(choice.whenFalse(), split.whenFalse() == null ? facts : split.whenFalse()));
    }

    private @Nullable Fact literal(Expr.ArrayLiteral literal, Facts facts) {
        Fact common = null;
        for (int i = 0; i < literal.elements().size(); i++) {
            Fact element = kept(literal.elements().get(i), facts);
            common = i == 0 ? element : Fact.either(common, element);
        }
        return common == null ? null : Fact.of(common.type().array(), common.range());
    }

    private Interval arithmetic(Expr.Operation operation, Facts facts) {
        List<Expr> operands = operation.operands();
        int last = operands.size() - 1;
        Interval result = integer(operands.get(operation.groupsRight() ? last : 0), facts);
        for (int done = 0; done < last; done++) {
            int i = operation.groupsRight() ? last - 1 - done : done;
            Operator operator = operation.operators().get(i);
            result = operation.groupsRight()
                    ? apply(integer(operands.get(i), facts), operator, result)
                    : apply(result, operator, integer(operands.get(i + 1), facts));
        }
        return result;
    }

    Interval apply(Interval left, Operator operator, Interval right) {
        return arithmetic.alters(operator) ? Interval.ALL : left.apply(operator, right);
    }

    /** Each of the results is the caller's to change. */
    Split test(Expr condition, Facts facts) {
        if (condition instanceof Expr.Truth truth) {
            return truth.value() ? new Split(facts.copy(), null) : new Split(null, facts.copy());
        } else if (condition instanceof Expr.Not not) {
            return test(not.operand(), facts).negated();
        } else if (condition instanceof Expr.Operation operation
                && operation.operators().getFirst().isLogical()) {
            return logic(operation, facts);
        } else if (condition instanceof Expr.Operation operation && operation.level() == Level.COMPARISON) {
            return comparison(operation, facts);
        }
        seen(condition, facts);
        return new Split(facts.copy(), facts.copy());
    }

    /** All three are read as an {@code and}, of operands and with a result that may be negated. */
    private Split logic(Expr.Operation operation, Facts facts) {
        Operator operator = operation.operators().getFirst();
        Facts all = facts;
        Facts notAll = null;
        for (int i = 0; i < operation.operands().size() && all != null && !effort.isSpent(); i++) {
            Split split = test(operation.operands().get(i), all);
            split = operator == Operator.OR || (operator == Operator.IMPLIES && i > 0) ? split.negated() : split;
            all = split.whenTrue();
            notAll = Facts.either(notAll, split.whenFalse());
        }
        return operator == Operator.AND ? new Split(all, notAll) : new Split(notAll, all);
    }

    private Split comparison(Expr.Operation comparison, Facts facts) {
        Operator operator = comparison.operators().getFirst();
        Expr left = comparison.operands().getFirst();
        Expr right = comparison.operands().getLast();
        Fact first = seen(left, facts);
        Fact second = seen(right, facts);
        Facts whenTrue = facts.copy();
        Facts whenFalse = facts.copy();
        if (operator.isEquality()
                && (first == null || first.type() != Type.INT || second == null || second.type() != Type.INT)) {
            return new Split(whenTrue, whenFalse);
        }
        return new Split(
                narrow(whenTrue, left, operator, integer(second))
                                && narrow(whenTrue, right, operator.mirrored(), integer(first))
                        ? whenTrue
                        : null,
                narrow(whenFalse, left, operator.opposite(), integer(second))
                                && narrow(whenFalse, right, operator.opposite().mirrored(), integer(first))
                        ? whenFalse
                        : null);
    }

    /** Learns that an integer stands in a relation to another. Gives false if it cannot. */
    boolean narrow(Facts facts, Expr operand, Operator relation, Interval other) {
        if (!(operand instanceof Expr.Variable variable) || isElusive(symbol(variable))) {
            return true;
        }
        Fact known = facts.get(symbol(variable));
        if (known == null ? !strict : known.type() != Type.INT) {
            return true;
        }
        Interval range = integer(known).where(relation, other);
        facts.set(symbol(variable), known == null ? Fact.of(Type.INT, range) : known.within(range));
        return !range.isEmpty();
    }
}
