package org.implang.playground;

import java.util.Map;
import java.util.function.Consumer;
import org.implang.explain.output.Json;
import org.implang.faults.Faults;
import org.implang.semantics.Activation;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.SourceText;
import org.implang.values.Values;

/** A run to the end. It goes by small steps, which need no stack and keep no past. */
record Run(Setting setting, Consumer<String> printed) {
    private static final int MOST_OUTPUT = 1_000_000;
    private static final int VALUE_WIDTH = 10_000;

    /** WebKit can end a worker only while it runs JavaScript, so the output is handed over this often even if there is none. */
    private static final int STEPS_BETWEEN_FLUSHES = 4_096;

    Map<String, Object> answer() {
        SourceText text = setting.program().text();
        SmallStep rules = new SmallStep(setting, SmallStep.Rules.NIELSON);
        Configuration now = rules.start();
        StringBuilder pending = new StringBuilder();
        Map<String, Object> result = Json.object();
        long steps = 0;
        State last;
        try {
            long written = 0;
            for (SmallStep.Step step = rules.step(now); step != null; step = rules.step(now)) {
                String line = step.output();
                if (line != null) {
                    written += line.length() + 1;
                    if (written > MOST_OUTPUT) {
                        throw new Stuck(
                                Faults.limit(
                                        "the page takes no more than a million characters of output",
                                        "the imp command has no such limit"),
                                step.span());
                    }
                    pending.append(line).append('\n');
                }
                now = step.to();
                if (++steps % STEPS_BETWEEN_FLUSHES == 0) {
                    printed.accept(pending.toString());
                    pending.setLength(0);
                }
            }
            last = now.state();
        } catch (Stuck stuck) {
            result.put("error", Problems.toJson(Activation.explain(stuck.diagnostic(), now.activation(), text), text));
            last = rules.lastState(now, stuck);
        }
        printed.accept(pending.toString());
        result.put("stepCount", steps);
        result.put(
                "memory",
                last.withoutTemporaries().entrySet().stream()
                        .map(it -> it.getKey() + " = " + Values.shortened(it.getValue(), VALUE_WIDTH))
                        .toList());
        return result;
    }
}
