package org.implang.analysis;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.implang.analysis.dataflow.AvailableExpressions;
import org.implang.analysis.dataflow.LiveVariables;
import org.implang.analysis.dataflow.ReachingDefinitions;
import org.implang.analysis.dataflow.VeryBusyExpressions;
import org.implang.analysis.graph.Analysis;
import org.implang.analysis.graph.FlowGraph;
import org.implang.analysis.numeric.AbstractInterpreter;
import org.implang.analysis.numeric.Constants;
import org.implang.analysis.numeric.Intervals;
import org.implang.analysis.numeric.Signs;
import org.implang.analysis.numeric.ValueDomain;
import org.implang.flow.WorkLimit;
import org.implang.program.Scope;
import org.implang.program.Symbol;
import org.implang.program.UsageTypes;
import org.implang.syntax.Type;

/** The analyses, by the names that {@code --analysis} takes. */
public enum Analyzer {
    INTERVALS,
    LIVE,
    REACHING,
    AVAILABLE,
    BUSY,
    SIGNS,
    CONSTANTS,
    OCTAGONS;

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    Analysis<?> of(FlowGraph graph, Request request, UsageTypes types, WorkLimit budget) {
        BiFunction<ValueDomain, List<Symbol>, Analysis<?>> interpreter = (domain, related) -> new AbstractInterpreter(
                graph,
                new AbstractInterpreter.Parameters(
                        domain,
                        related,
                        request.widenAfter(),
                        request.narrowings(),
                        request.given(),
                        it -> request.shown().isEmpty() || request.shown().contains(it)),
                types,
                budget);
        return switch (this) {
            case LIVE -> new LiveVariables(graph, request.shown());
            case REACHING -> new ReachingDefinitions(graph);
            case AVAILABLE -> new AvailableExpressions(graph);
            case BUSY -> new VeryBusyExpressions(graph);
            case SIGNS -> interpreter.apply(new Signs(), List.of());
            case CONSTANTS -> interpreter.apply(new Constants(), List.of());
            case INTERVALS -> interpreter.apply(new Intervals(request.thresholds()), List.of());
            case OCTAGONS -> interpreter.apply(new Intervals(request.thresholds()), numeric(graph.scope(), types));
        };
    }

    /** The variables that an octagon relates: the integers, and the arrays by their lengths. */
    static List<Symbol> numeric(Scope scope, UsageTypes types) {
        return scope.symbols().stream()
                .filter(it -> !it.is(Symbol.Kind.MEASURE) && types.of(scope.function(), it) != Type.BOOL)
                .toList();
    }
}
