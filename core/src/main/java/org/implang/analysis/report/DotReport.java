package org.implang.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.implang.analysis.Results;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.FlowGraph;
import org.implang.analysis.graph.Solution;
import org.implang.explain.output.Dot;
import org.implang.explain.output.Output;
import org.implang.flow.ControlFlowGraph;
import org.implang.program.Subprogram;
import org.implang.syntax.Printer;

/** The flow graph for Graphviz, with each block's entry above it and its exit below. */
public final class DotReport {
    private static final int WIDTH = 44;

    private DotReport() {}

    public static void write(Results results, Output out) {
        out.println(
                "digraph flow {\n  node [shape=box, fontname=monospace, fontsize=10];\n  edge [fontname=monospace, fontsize=9];");
        for (Solution<?> solution : results.solutions()) {
            FlowGraph graph = solution.graph();
            Subprogram function = graph.scope().function();
            int own = results.solutions().indexOf(solution);
            IntFunction<String> node = label -> label == 0 ? "end" + own : "" + label;
            out.println("  start" + own + " [shape=plaintext, label="
                    + Dot.label(List.of(
                            function == null ? "start" : function.signature().text())) + "];");
            List<String> end = new ArrayList<>(List.of("end"));
            end.addAll(
                    function == null && results.last() != null
                            ? wrapped("", results.last().text())
                            : List.of());
            out.println("  end" + own + " [shape=plaintext, label=" + Dot.label(end) + "];");
            for (Block block : graph.blocks()) {
                Solution.Row row = solution.row(block);
                List<String> lines = new ArrayList<>(wrapped("entry: ", row.entry()));
                lines.add("[" + Printer.cut(block.text(), WIDTH) + "] " + block.label());
                lines.addAll(wrapped("exit:  ", row.exit()));
                out.println("  " + block.label() + " [label=" + Dot.label(lines)
                        + (block.action() instanceof ControlFlowGraph.Test ? ", style=rounded" : "") + "];");
            }
            graph.next(0).forEach(first -> out.println("  start" + own + " -> " + node.apply(first) + ";"));
            graph.flow()
                    .forEach(it -> out.println("  " + it.from() + " -> " + node.apply(it.to())
                            + (it.outcome() == null ? "" : " [label=\" " + it.outcome() + "\"]") + ";"));
        }
        out.println("}");
    }

    /** Lines break only between two facts. */
    private static List<String> wrapped(String lead, String text) {
        List<String> lines = new ArrayList<>(List.of(lead));
        for (String fact : text.split("(?<=,) (?![^\\[(]*[\\])])", -1)) {
            boolean isFirst = lines.getLast().length() == lead.length();
            if (!isFirst && lines.getLast().length() + fact.length() > WIDTH) {
                lines.add(" ".repeat(lead.length()) + fact);
            } else {
                lines.add(lines.removeLast() + (isFirst ? "" : " ") + fact);
            }
        }
        return lines;
    }
}
