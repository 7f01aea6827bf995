package org.implang.flow.ranges;

import java.util.HashSet;
import java.util.Set;
import org.implang.flow.WorkLimit;
import org.implang.operations.Arithmetic;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions on intervals. It changes no facts that it is given. */
final class RangeReader {
    static final Interval LENGTHS = new Interval(0, Limits.ARRAY_LENGTH);

    /** What holds after a test, for each of its results. Null is a result that it cannot have. */
    record Split(@Nullable Facts whenTrue, @Nullable Facts whenFalse) {
        Split negated() {
            return new Split(/* whenTrue= */ whenFalse, /* whenFalse= */ whenTrue);
        }
    }

    private final Arithmetic arithmetic;
    private final WorkLimit budget;

    /** Whether a variable that passes for an integer is set, and is one. */
    private final boolean strict;

    /** The variables that an expression may change. Nothing is ever known of them. */
    private final Set<Symbol> changedByExpressions = new HashSet<>();

    /** Where the findings go. It is null until the solver has finished. */
    @Nullable
    Ranges findings;

    RangeReader(Program program, Scope scope, WorkLimit budget) {
        this.arithmetic = program.arithmetic();
        this.budget = budget;
        this.strict =
                !program.dialect().has(Rule.UNSET_IS_ZERO) && !program.dialect().has(Rule.BOOLEANS_READ_AS_INTEGERS);
        Statement.walkExpressions(scope.body(), expr -> {
            if (expr instanceof Expression.Reference reference) {
                changedByExpressions.add(reference.place().symbol());
            } else if (expr instanceof Expression.Quantifier quantifier) {
                changedByExpressions.add(quantifier.variable().symbol());
            }
        });
    }

    boolean isChangedByExpressions(Symbol symbol) {
        return changedByExpressions.contains(symbol);
    }

    /** The value of an expression that is stored or passed on. An array that it reads may be shared from then on, and the result has no history. */
    @Nullable
    Fact kept(Expression expr, Facts facts) {
        Fact value = seen(expr, facts);
        if (findings != null
                && expr instanceof Expression.Place place
                && (value == null || value.type().depth() > 0)) {
            findings.noteShared(place.symbol());
        }
        return value == null ? null : Fact.of(value.type(), value.range());
    }

    /** The value of an expression where only an integer will do. */
    Interval integer(Expression expr, Facts facts) {
        return integer(seen(expr, facts));
    }

    static Interval integer(@Nullable Fact value) {
        return value != null && value.type() == Type.INT ? value.range() : Interval.ALL;
    }

    /** The value of an expression that is only looked at. */
    @Nullable
    Fact seen(Expression expr, Facts facts) {
        budget.spend(1);
        Fact value =
                switch (expr) {
                    case Expression.Numeral numeral -> Fact.of(Type.INT, Interval.of(numeral.value()));
                    case Expression.Variable variable -> facts.get(variable.symbol());
                    case Expression.Element element -> {
                        Fact array = seen(element.array(), facts);
                        seen(element.index(), facts);
                        yield array == null || array.type().depth() == 0
                                ? null
                                : Fact.of(array.type().element(), array.range());
                    }
                    case Expression.Length length -> {
                        seen(length.array(), facts);
                        yield Fact.of(Type.INT, LENGTHS);
                    }
                    case Expression.Negation negation ->
                        Fact.of(Type.INT, apply(Interval.ZERO, Operator.SUBTRACT, integer(negation.operand(), facts)));
                    case Expression.Complement it ->
                        Fact.of(Type.INT, apply(Interval.of(-1), Operator.SUBTRACT, integer(it.operand(), facts)));
                    case Expression.Conditional choice -> choice(choice, facts);
                    case Expression.Binary it
                    when !it.operator().isComparison() ->
                        Fact.of(Type.INT, apply(integer(it.left(), facts), it.operator(), integer(it.right(), facts)));
                    case Expression.Binary _, Expression.Logic _ -> {
                        test(expr, facts);
                        yield null;
                    }
                    case Expression.ArrayLiteral literal -> literal(literal, facts);
                    default -> {
                        expr.parts().forEach(part -> kept(part, facts));
                        yield null;
                    }
                };
        if (findings != null && expr instanceof Expression.Place) {
            findings.noteRead(expr, integer(value));
        }
        return value;
    }

    private @Nullable Fact choice(Expression.Conditional choice, Facts facts) {
        Split split = test(choice.condition(), facts);
        return Fact.join(
                kept(choice.whenTrue(), split.whenTrue() == null ? facts : split.whenTrue()),
                kept(choice.whenFalse(), split.whenFalse() == null ? facts : split.whenFalse()));
    }

    private @Nullable Fact literal(Expression.ArrayLiteral literal, Facts facts) {
        Fact common = null;
        for (int i = 0; i < literal.elements().size(); i++) {
            Fact element = kept(literal.elements().get(i), facts);
            common = i == 0 ? element : Fact.join(common, element);
        }
        return common == null ? null : Fact.of(common.type().array(), common.range());
    }

    Interval apply(Interval left, Operator operator, Interval right) {
        return arithmetic.alters(operator) ? Interval.ALL : left.apply(operator, right);
    }

    /** Each of the results is the caller's to change. */
    Split test(Expression condition, Facts facts) {
        if (condition instanceof Expression.Truth truth) {
            return truth.value() ? new Split(facts.copy(), null) : new Split(null, facts.copy());
        } else if (condition instanceof Expression.Not not) {
            return test(not.operand(), facts).negated();
        } else if (condition instanceof Expression.Logic operation) {
            return logic(operation, facts);
        } else if (condition instanceof Expression.Binary operation
                && operation.operator().isComparison()) {
            return comparison(operation, facts);
        }
        seen(condition, facts);
        return new Split(facts.copy(), facts.copy());
    }

    /** By De Morgan's laws, {@code or} and {@code ==>} are read as the negation of an {@code and} with negated operands. */
    private Split logic(Expression.Logic operation, Facts facts) {
        Operator operator = operation.operator();
        Facts all = facts;
        Facts notAll = null;
        for (int i = 0; i < operation.operands().size() && all != null && !budget.isSpent(); i++) {
            Split split = test(operation.operands().get(i), all);
            split = operator == Operator.OR || (operator == Operator.IMPLIES && i > 0) ? split.negated() : split;
            all = split.whenTrue();
            notAll = Facts.join(notAll, split.whenFalse());
        }
        return operator == Operator.AND ? new Split(all, notAll) : new Split(notAll, all);
    }

    private Split comparison(Expression.Binary comparison, Facts facts) {
        Operator operator = comparison.operator();
        Expression left = comparison.left();
        Expression right = comparison.right();
        Fact first = seen(left, facts);
        Fact second = seen(right, facts);
        Facts whenTrue = facts.copy();
        Facts whenFalse = facts.copy();
        if (operator.isEquality()
                && (first == null || first.type() != Type.INT || second == null || second.type() != Type.INT)) {
            return new Split(whenTrue, whenFalse);
        }
        return new Split(
                refine(whenTrue, left, operator, integer(second))
                                && refine(whenTrue, right, operator.mirrored(), integer(first))
                        ? whenTrue
                        : null,
                refine(whenFalse, left, operator.opposite(), integer(second))
                                && refine(whenFalse, right, operator.opposite().mirrored(), integer(first))
                        ? whenFalse
                        : null);
    }

    /** Learns that an integer stands in a relation to another. Gives false if it cannot. */
    boolean refine(Facts facts, Expression operand, Operator relation, Interval other) {
        if (!(operand instanceof Expression.Variable variable) || isChangedByExpressions(variable.symbol())) {
            return true;
        }
        Fact known = facts.get(variable.symbol());
        if (known == null ? !strict : known.type() != Type.INT) {
            return true;
        }
        Interval range = integer(known).where(relation, other);
        facts.set(variable.symbol(), known == null ? Fact.of(Type.INT, range) : known.within(range));
        return !range.isEmpty();
    }
}
