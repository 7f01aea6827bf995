package org.implang.explain.tree;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.semantics.Activation;
import org.implang.semantics.Derivation;
import org.implang.semantics.State;

/** A derivation as a flat list of inferences that refer to each other, since no JSON reader takes a loop's depth. */
public final class JsonTree {
    private static final int TEXT_WIDTH = 1_000;

    private JsonTree() {}

    public static void write(Tree tree, Output out) {
        IdentityHashMap<Derivation, Integer> ids = new IdentityHashMap<>();
        tree.root().walk((inference, _) -> ids.put(inference, ids.size()));
        out.print("{\"dialect\": \"" + tree.subject().printer().dialect().id() + "\", \"root\": 0, \"inferences\": [");
        tree.root().walk((inference, depth) -> {
            out.print(depth == 0 ? "\n" : ",\n");
            Json.write(inference(tree, inference, ids), out);
        });
        out.print("],\n\"memories\": ");
        Json.write(tree.states().stream().map(State::values).toList(), out);
        out.print(",\n\"memory\": ");
        Json.write(tree.last().values(), out);
        out.print(", \"output\": ");
        Json.write(tree.output(), out);
        Optional.ofNullable(tree.problem()).ifPresent(problem -> {
            out.print(", \"error\": ");
            Json.write(Json.error(problem, tree.subject().text()), out);
        });
        out.println("}");
    }

    private static Map<String, Object> inference(
            Tree tree, Derivation inference, IdentityHashMap<Derivation, Integer> ids) {
        Derivation.Judgement judgement = inference.conclusion();
        String text = tree.text(judgement, TEXT_WIDTH);
        int before = tree.number(judgement.state());
        Map<String, Object> json =
                Json.object("id", Objects.requireNonNull(ids.get(inference)), "rule", tree.rule(inference));
        json.putAll(
                switch (judgement) {
                    case Derivation.Executes executes ->
                        Json.object(
                                "command",
                                text,
                                "before",
                                before,
                                "after",
                                Optional.ofNullable(executes.result()).map(tree::number));
                    case Derivation.Evaluates evaluates ->
                        Json.object("expression", text, "before", before, "value", evaluates.value());
                });
        if (judgement instanceof Derivation.Executes executes) {
            tree.ending(executes).ifPresent(jump -> json.put("jump", jump));
            if (executes.activation() != null) {
                json.put("depth", Activation.depthOf(executes.activation()));
                json.put("function", executes.activation().function());
            }
        }
        json.put("premises", inference.premises().stream().map(ids::get).toList());
        return json;
    }
}
