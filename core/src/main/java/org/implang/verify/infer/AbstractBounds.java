package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.implang.analysis.Analyzer;
import org.implang.analysis.Request;
import org.implang.analysis.Results;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.Solution;
import org.implang.analysis.numeric.AbstractState;
import org.implang.analysis.numeric.Range;
import org.implang.flow.WorkLimit;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.integers.Integers;
import org.implang.verify.translation.Cut;
import org.jspecify.annotations.Nullable;

/** Guesses from the octagons of {@code imp analyze}. They need no run, so they also serve a loop that no trial run has reached. */
final class AbstractBounds {
    private static final long BUDGET = 200_000;

    private AbstractBounds() {}

    /** The bounds on each counter of a loop, and on its distance from each other integer, where the loop tests its condition. */
    static List<Expression> at(Program program, Cut cut, Cut.View view) {
        Statement.Loop loop = ProgramText.loopAt(program, cut);
        AbstractState state =
                loop == null ? null : before(program, loop.condition().span());
        List<Expression> guesses = new ArrayList<>();
        List<Symbol> integers = view.variables().keySet().stream()
                .filter(it -> view.variables().get(it) == Type.INT)
                .toList();
        for (Symbol counter : state == null
                ? List.<Symbol>of()
                : integers.stream().filter(view.changing()::contains).toList()) {
            AbstractState known = Objects.requireNonNull(state);
            guesses.addAll(bounds(Formulas.variable(counter), known.range(counter)));
            integers.stream()
                    .filter(it -> !it.equals(counter))
                    .forEach(other -> guesses.addAll(bounds(
                            Formulas.of(Formulas.variable(counter), Operator.SUBTRACT, Formulas.variable(other)),
                            known.difference(counter, other))));
        }
        return guesses;
    }

    private static @Nullable AbstractState before(Program program, Span test) {
        Request request = Request.of(
                Results.refusal(program, Request.of(Analyzer.OCTAGONS)) == null
                        ? Analyzer.OCTAGONS
                        : Analyzer.INTERVALS);
        Results results = Results.refusal(program, request) == null
                ? Results.within(program, request, new WorkLimit(BUDGET))
                : null;
        for (Solution<?> solution : results == null ? List.<Solution<?>>of() : results.solutions()) {
            for (Block block : solution.graph().blocks()) {
                if (block.span().equals(test)
                        && solution.at(block.edges().getFirst().from()) instanceof AbstractState state) {
                    return state;
                }
            }
        }
        return null;
    }

    private static List<Expression> bounds(Expression quantity, Range range) {
        List<Expression> bounds = new ArrayList<>();
        Optional.ofNullable(range.least())
                .ifPresent(it -> bounds.add(
                        Formulas.of(quantity, Operator.GREATER_OR_EQUAL, Expression.literal(Integers.of(it)))));
        Optional.ofNullable(range.most())
                .ifPresent(it ->
                        bounds.add(Formulas.of(quantity, Operator.LESS_OR_EQUAL, Expression.literal(Integers.of(it)))));
        return bounds;
    }
}
