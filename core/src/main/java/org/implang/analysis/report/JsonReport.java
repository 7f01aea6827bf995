package org.implang.analysis.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.implang.analysis.Results;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.Check;
import org.implang.analysis.graph.Solution;
import org.implang.explain.output.Json;
import org.implang.syntax.SourceText;

/** The results as one JSON object. */
public final class JsonReport {
    private JsonReport() {}

    public static Map<String, Object> of(Results results) {
        SourceText text = results.program().text();
        SortedMap<Integer, Object> blocks = new TreeMap<>();
        List<List<Integer>> edges = new ArrayList<>();
        List<Object> rounds = new ArrayList<>();
        for (Solution<?> solution : results.solutions()) {
            for (Block block : solution.graph().blocks()) {
                Map<String, Object> json = Json.object("label", block.label());
                json.putAll(Json.place(block.span().start(), text));
                json.putAll(Json.object(
                        "text",
                        block.text(),
                        "entry",
                        solution.items(block, false),
                        "exit",
                        solution.items(block, true)));
                Optional.ofNullable(block.function()).ifPresent(it -> json.put("function", it));
                blocks.put(block.label(), json);
            }
            solution.graph().flow().stream()
                    .filter(it -> it.to() != 0)
                    .forEach(it -> edges.add(List.of(it.from(), it.to())));
            solution.rounds()
                    .forEach(round -> rounds.add(Json.object(
                            "title",
                            round.title(),
                            "blocks",
                            round.rows().stream()
                                    .map(it -> Json.object(
                                            "label", it.block().label(), "entry", it.entry(), "exit", it.exit()))
                                    .toList())));
        }
        edges.sort(Comparator.comparing(List::getFirst));
        Map<String, Object> json = Json.object(
                "analysis", results.request().analyzer().id(), "blocks", List.copyOf(blocks.values()), "edges", edges);
        if (results.last() != null) {
            json.put("final", results.last().items());
            json.put(
                    "checks",
                    results.checks().stream().map(it -> check(it, text)).toList());
        }
        if (results.request().withSteps()) {
            json.put(
                    "equations",
                    results.solutions().stream()
                            .flatMap(it -> it.equations().stream())
                            .toList());
            json.put("rounds", rounds);
        }
        return json;
    }

    private static Map<String, Object> check(Check check, SourceText text) {
        Map<String, Object> json = Json.object("kind", check.kind().id());
        json.putAll(Json.place(check.span().start(), text));
        json.put("verdict", check.verdict());
        return json;
    }
}
