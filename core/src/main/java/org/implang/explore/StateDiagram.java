package org.implang.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.implang.explain.Memories;
import org.implang.explain.output.Dot;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.implang.semantics.Setting;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Printer;

/** The graph of a program's states, for Graphviz. */
public final class StateDiagram {
    public static final int MOST_STATES = 1_000;

    private static final int WIDTH = 36;

    private StateDiagram() {}

    public static void write(Setting setting, Bounds bounds, Predicate<String> shown, Output out) {
        ProgramSpace space = new ProgramSpace(setting);
        Search search = new Search(space, bounds, false);
        search.run();
        Printer printer = Printer.like(setting.program().syntax());
        out.println(
                "digraph states {\n  node [shape=box, style=rounded, fontname=monospace, fontsize=10];\n  edge [fontname=monospace, fontsize=9];");
        for (int number = 0; number < search.size(); number++) {
            int[] state = search.state(number);
            Map<String, Object> memory = space.memory(state).values();
            memory.keySet().removeIf(shown.negate());
            Diagnostic problem = space.problem(state);
            List<String> lines =
                    new ArrayList<>(List.of("{" + Memories.bindings(memory, Set.of(), WIDTH, Style.PLAIN) + "}"));
            space.remaining(state).forEach(it -> lines.add(printer.line(it, WIDTH)));
            Optional.ofNullable(problem).ifPresent(it -> lines.add(it.kind().label()));
            out.println("  " + number + " [label=" + Dot.label(lines) + (space.isFinal(state) ? ", peripheries=2" : "")
                    + (problem == null ? "" : ", color=red") + (number == 0 ? ", penwidth=2" : "") + "];");
            int from = number;
            int[] outside = {0};
            space.successors(state, (next, branch, move) -> {
                int to = search.numberOf(next);
                String text = (branch == 0 ? "" : branch + ": ")
                        + Printer.cut(setting.program().text().text(move.span()).replaceAll("\\s+", " "), WIDTH);
                if (to >= 0) {
                    out.println("  " + from + " -> " + to + " [label=" + Dot.label(List.of(text)) + "];");
                }
                return to >= 0 || ++outside[0] < MOST_STATES;
            });
            if (outside[0] > 0) {
                out.println("  " + from + " [style=\"rounded,dashed\"];");
            }
        }
        out.println("}");
    }
}
