package org.implang.explain.trace;

import java.util.Map;
import java.util.Optional;
import org.implang.explain.Subject;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Printer;

/** An object a line. The last has {@code error} if the trace stops short, and {@code repeats} if that is a cycle. */
public final class JsonTrace implements TraceWriter {
    private final Subject subject;
    private final Output out;

    public JsonTrace(Subject subject, Output out) {
        this.subject = subject;
        this.out = out;
    }

    @Override
    public void write(Trace.Line line) {
        Map<String, Object> json = Json.object(
                "step", line.number(),
                "rule", line.number() == 0 ? Optional.empty() : line.rule(),
                "command", Optional.ofNullable(line.command(subject.printer(), Printer.WHOLE)),
                "memory", line.state().values());
        Optional.ofNullable(line.step())
                .map(SmallStep.Step::branch)
                .filter(it -> it > 0)
                .ifPresent(it -> json.put("branch", it));
        if (line.configuration().activation() != null) {
            json.put("depth", line.depth());
            json.put("function", line.configuration().activation().function());
        }
        Optional.ofNullable(line.step()).map(SmallStep.Step::returned).ifPresent(value -> json.put("value", value));
        Optional.ofNullable(line.output()).ifPresent(text -> json.put("output", text + "\n"));
        Optional.ofNullable(line.problem())
                .ifPresent(problem -> json.put("error", Json.error(problem, subject.text())));
        if (line.repeats() >= 0) {
            json.put("repeats", line.repeats());
        }
        Json.writeLine(json, out);
    }
}
