package org.implang.analysis.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.analysis.Results;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.Solution;
import org.implang.explain.output.Text;
import org.implang.program.Subprogram;

/** A part of a report, whatever it is written in: a title, and either a table with a header, or lines. */
record Section(String title, List<String> header, List<List<String>> rows) {
    private static final List<String> RESULTS = List.of("label", "block", "entry", "exit");

    private static Section lines(String title, List<String> lines) {
        return new Section(title, List.of(), lines.stream().map(List::of).toList());
    }

    static Section table(String title, List<Solution.Row> rows) {
        return new Section(
                title,
                RESULTS,
                rows.stream()
                        .map(it -> List.of("" + it.block().label(), it.block().text(), it.entry(), it.exit()))
                        .toList());
    }

    /** The work, if it was asked for, and then the results and the verdicts. */
    static List<Section> of(Results results) {
        List<Section> sections = new ArrayList<>();
        for (Solution<?> solution : results.solutions()) {
            List<Block> blocks = solution.graph().blocks();
            Subprogram function = solution.graph().scope().function();
            String owner = function != null
                    ? function.signature().text()
                    : results.solutions().size() > 1 ? "the top level" : "";
            UnaryOperator<String> titled = it -> owner.isEmpty() ? it : it.isEmpty() ? owner : owner + ": " + it;
            if (results.request().withSteps() && !blocks.isEmpty()) {
                if (!solution.analysis().killAndGen(blocks.getFirst()).isEmpty()) {
                    sections.add(new Section(
                            titled.apply("Kill and gen"),
                            List.of("label", "block", "kill", "gen"),
                            blocks.stream()
                                    .map(it -> Stream.concat(
                                                    Stream.of("" + it.label(), it.text()),
                                                    solution.analysis().killAndGen(it).stream())
                                            .toList())
                                    .toList()));
                }
                sections.add(lines(titled.apply("Equations"), solution.equations()));
                for (int i = 0; i < solution.rounds().size(); i++) {
                    Solution.Round round = solution.rounds().get(i);
                    String title = titled.apply("Round " + (i + 1) + ": " + round.title());
                    sections.add(
                            round.rows().isEmpty()
                                    ? lines(title, List.of("nothing changes"))
                                    : table(title, round.rows()));
                }
            }
            sections.add(table(
                    titled.apply(results.request().withSteps() ? "Solution" : ""),
                    blocks.stream().map(solution::row).toList()));
        }
        if (results.last() != null) {
            sections.add(lines("", results.findings()));
        }
        return sections;
    }

    /** The width of each column. A cell that is wider than {@code most} sticks out. */
    int[] widths(int most) {
        return IntStream.range(0, header.size())
                .map(i -> Stream.concat(Stream.of(header), rows.stream())
                        .mapToInt(it -> Math.min(most, Text.width(it.get(i))))
                        .max()
                        .orElse(0))
                .toArray();
    }
}
