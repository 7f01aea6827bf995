package org.implang.playground;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.analysis.Request;
import org.implang.analysis.Results;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.FlowGraph;
import org.implang.analysis.graph.Solution;
import org.implang.explain.output.Json;
import org.implang.flow.ControlFlowGraph;
import org.implang.program.Program;
import org.implang.program.Subprogram;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.SourceText;

/** A static analysis, as the page draws it: a graph for each function and the top level, and the rounds that fill their tables. */
final class FlowAnswer {
    private static final int MOST_BLOCKS = 500;

    private FlowAnswer() {}

    static Map<String, Object> of(Program program, Request request) {
        SourceText text = program.text();
        Diagnostic refusal = Results.refusal(program, request);
        if (refusal == null
                && FlowGraph.of(program, request.withNotes()).stream()
                                .mapToInt(it -> it.blocks().size())
                                .sum()
                        > MOST_BLOCKS) {
            refusal = new Diagnostic(
                    ErrorKind.LIMIT_EXCEEDED,
                    "the page draws no more than " + MOST_BLOCKS + " blocks",
                    "`imp analyze` has no such limit",
                    null);
        }
        if (refusal != null) {
            return Problems.failure(refusal, text);
        }
        Results results = Results.of(program, request);
        return Json.object(
                "graphs", results.solutions().stream().map(FlowAnswer::graph).toList(),
                "rounds",
                        results.solutions().stream()
                                .flatMap(it -> it.rounds().stream())
                                .map(it -> Json.object(
                                        "title",
                                        it.title(),
                                        "rows",
                                        it.rows().stream().map(FlowAnswer::row).toList()))
                                .toList(),
                "equations",
                        results.solutions().stream()
                                .flatMap(it -> it.equations().stream())
                                .toList(),
                "findings", results.findings());
    }

    private static Map<String, Object> graph(Solution<?> solution) {
        FlowGraph graph = solution.graph();
        Subprogram function = graph.scope().function();
        return Json.object(
                "title", function == null ? "top level" : function.signature().text(),
                "first", List.copyOf(graph.next(0)),
                "rows",
                        graph.blocks().stream()
                                .map(solution::row)
                                .map(FlowAnswer::row)
                                .toList(),
                "flow",
                        graph.flow().stream()
                                .map(it -> Json.object(
                                        "from",
                                        it.from(),
                                        "to",
                                        it.to(),
                                        "outcome",
                                        Objects.toString(it.outcome(), "")))
                                .toList());
    }

    private static Map<String, Object> row(Solution.Row row) {
        Block block = row.block();
        return Json.object(
                "label",
                block.label(),
                "text",
                block.text(),
                "isTest",
                block.action() instanceof ControlFlowGraph.Test,
                "entry",
                row.entry(),
                "exit",
                row.exit());
    }
}
