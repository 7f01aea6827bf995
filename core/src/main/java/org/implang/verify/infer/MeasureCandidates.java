package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Builtin;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.outline.Preconditions;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** What may get smaller with each turn of a loop, or each recursive call. The likeliest and plainest come first. */
final class MeasureCandidates {
    private static final int MOST_SCALARS = 8;
    private static final int MOST_DISTANCES = 16;
    private static final int MOST_PAIRED = 4;
    private static final int PHASES = 3;
    private static final int TURNS_AHEAD = 4;

    private final Problem problem;
    private final Statement.@Nullable Loop loop;
    private final List<Expression> scalars;
    private final List<Expression> tests = new ArrayList<>();

    /** For each comparison in a test, how far it is from changing its outcome. Those of the loop's own test come first. */
    private final Set<Polynomial> distances = new LinkedHashSet<>();

    MeasureCandidates(Problem problem, Cut cut, Cut.View view) {
        this.problem = problem;
        this.loop = ProgramText.loopAt(problem.program(), cut);
        Cut.View relevant = ProgramText.relevant(problem.program(), cut, view);
        Map<Symbol, Type> variables = new LinkedHashMap<>(relevant.variables());
        variables.entrySet().removeIf(it -> it.getKey().is(Symbol.Kind.OLD));
        variables.forEach(
                (name, type) -> tests.addAll(type == Type.BOOL ? List.of(Formulas.variable(name)) : List.of()));
        Set<Symbol> known = Set.copyOf(variables.keySet());
        variables.values().removeIf(it -> it == Type.BOOL);
        this.scalars = Formulas.scalars(variables).stream().limit(MOST_SCALARS).toList();
        List<Statement> code = loop != null
                ? List.of(loop)
                : problem.program().scope(view.function()).body();
        Set<Symbol> limits = view.variables().keySet().stream()
                .filter(it -> it.is(Symbol.Kind.LIMIT))
                .collect(Collectors.toSet());
        Statement.walkExpressions(code, part -> {
            if (part instanceof Expression.Binary it
                    && it.operator().isComparison()
                    && it.symbols().stream().allMatch(name -> known.contains(name) || limits.contains(name))
                    && isPlain(it)
                    && distances.size() < MOST_DISTANCES) {
                addComparison((Expression.Binary) it.placeless());
            }
        });
    }

    /** A measure must have a value wherever a turn starts, so it has no index, no call and no division by a variable. */
    private boolean isPlain(Expression expression) {
        return switch (expression) {
            case Expression.Element _, Expression.Indexing _, Expression.Slice _, Expression.Quantifier _ -> false;
            case Expression.Call it when it.builtin() == null || it.arguments().isEmpty() -> false;
            case Expression.Binary it
            when (it.operator() == Operator.DIVIDE || it.operator() == Operator.REMAINDER)
                    && !(it.right() instanceof Expression.Numeral) -> false;
            default -> expression.parts().stream().allMatch(this::isPlain);
        };
    }

    private void addComparison(Expression.Binary test) {
        Polynomial gap = Polynomial.parsed(test.right()).minus(Polynomial.parsed(test.left()));
        boolean leftIsLarger = test.operator() == Operator.GREATER || test.operator() == Operator.GREATER_OR_EQUAL;
        distances.addAll(leftIsLarger ? List.of(gap.negated(), gap) : List.of(gap, gap.negated()));
        tests.addAll(
                test.operator().isEquality()
                        ? List.of(
                                test,
                                Formulas.of(test.left(), Operator.LESS, test.right()),
                                Formulas.of(test.left(), Operator.GREATER, test.right()))
                        : List.of(test));
    }

    List<Expression> scalars() {
        return scalars;
    }

    List<Expression> plain() {
        List<Polynomial> sums = new ArrayList<>(distances);
        scalars.forEach(it -> sums.add(Polynomial.of(it)));
        for (Expression x : scalars) {
            scalars.stream()
                    .filter(y -> !y.equals(x))
                    .forEach(y -> sums.add(Polynomial.of(x).minus(Polynomial.of(y))));
        }
        for (int i = 0; i < scalars.size(); i++) {
            for (Expression y : scalars.subList(i + 1, scalars.size())) {
                sums.add(Polynomial.of(scalars.get(i)).plus(Polynomial.of(y)));
            }
        }
        List<Expression> candidates =
                new ArrayList<>(sums.stream().map(Polynomial::expression).toList());
        sums.forEach(it -> candidates.add(it.plus(1).expression()));
        if (problem.program().function(Builtin.ABS.id()) == null) {
            Stream.concat(scalars.stream(), distances.stream().map(Polynomial::expression))
                    .forEach(it ->
                            candidates.add(new Expression.Call(Builtin.ABS.id(), Builtin.ABS, List.of(it), Span.NONE)));
        }
        tests.forEach(test -> candidates.addAll(List.of(indicator(test), indicator(Formulas.not(test)))));
        return candidates;
    }

    /** @param changes what a step may add to an expression, as sums of the scalars */
    List<Expression> further(BiFunction<Expression, List<Expression>, List<Polynomial>> changes) {
        List<Expression> candidates = new ArrayList<>();
        // A distance starts to fall once what is added to it has become negative, and so on.
        List<Polynomial> phase = List.copyOf(distances);
        for (int i = 0; i < PHASES; i++) {
            phase = phase.stream()
                    .flatMap(it -> changes.apply(it.expression(), scalars).stream())
                    .filter(it -> !it.isConstant())
                    .distinct()
                    .limit(MOST_DISTANCES)
                    .toList();
            phase.forEach(it -> candidates.add(it.plus(1).expression()));
        }
        List<Polynomial> paired = Stream.concat(
                        distances.stream(), scalars.stream().map(Polynomial::of))
                .filter(it -> !it.isNegative())
                .distinct()
                .limit(MOST_PAIRED)
                .toList();
        for (Polynomial x : paired) {
            for (Polynomial y : paired.stream().filter(it -> !it.equals(x)).toList()) {
                for (Builtin which : List.of(Builtin.MIN, Builtin.MAX)) {
                    Stream.of(y, y.plus(-1), y.plus(1))
                            .forEach(it ->
                                    candidates.add(extreme(problem.program(), which, x.expression(), it.expression())));
                }
            }
        }
        for (Polynomial distance : distances) {
            Stream.of(2, 3).forEach(more -> candidates.add(distance.plus(more).expression()));
        }
        candidates.addAll(turnsLeft());
        return candidates;
    }

    /** For a loop that never takes more than a few turns: whether it will take one more, two more, and so on. */
    private List<Expression> turnsLeft() {
        List<Expression> candidates = new ArrayList<>();
        Expression goesOn = loop == null ? null : loop.condition().placeless();
        List<Expression> ahead = new ArrayList<>();
        for (int i = 0; i < TURNS_AHEAD && goesOn != null; i++) {
            goesOn = new Preconditions(problem, false).ofTurn(Objects.requireNonNull(loop), goesOn);
            if (goesOn != null && isPlain(goesOn)) {
                ahead.add(Polynomial.tidied(goesOn));
                candidates.add(indicator(Formulas.chain(Operator.AND, ahead)));
            }
        }
        return candidates;
    }

    private static Expression indicator(Expression test) {
        return new Expression.Conditional(test, Formulas.number(1), Formulas.number(0), Span.NONE);
    }

    /** {@code min} or {@code max}, spelt out if the program has a function of its own by that name. */
    static Expression extreme(Program program, Builtin which, Expression one, Expression other) {
        return program.function(which.id()) == null
                ? new Expression.Call(which.id(), which, List.of(one, other), Span.NONE)
                : new Expression.Conditional(
                        Formulas.of(one, which == Builtin.MAX ? Operator.GREATER : Operator.LESS, other),
                        one,
                        other,
                        Span.NONE);
    }
}
