package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.implang.semantics.BigStep;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Dialect;
import org.implang.syntax.Program;
import org.implang.values.Values;

/** How a run ended, in a form that compares across evaluators. The memory is text, so that its order counts. */
record Ending(String error, String memory, String output) {
    static Ending ofNodes(Engine engine, String text, Dialect dialect, Map<String, String> options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context context = Context.newBuilder("imp")
                .engine(engine)
                .out(out)
                .option("imp.Dialect", dialect.id())
                .options(options)
                .build()) {
            String error = "";
            try {
                context.eval("imp", text);
            } catch (PolyglotException failure) {
                error = Polyglots.kind(failure);
            }
            Value bindings = context.getBindings("imp");
            String memory = bindings.getMemberKeys().stream()
                    .map(name -> name + "=" + bindings.getMember(name))
                    .collect(Collectors.joining(" "));
            return new Ending(error, memory, out.toString(UTF_8));
        }
    }

    static Ending ofSmallSteps(Program program, SmallStep.Rules rules) {
        SmallStep machine = new SmallStep(setting(program), rules);
        Configuration now = machine.start();
        StringBuilder output = new StringBuilder();
        try {
            for (SmallStep.Step step = machine.step(now); step != null; step = machine.step(now)) {
                now = step.to();
                output.append(step.output() == null ? "" : step.output() + "\n");
            }
        } catch (Stuck stuck) {
            return of(stuck, now.state(), output.toString());
        }
        return of(null, now.state(), output.toString());
    }

    static Ending ofBigSteps(Program program, boolean withExpressions) {
        BigStep.Result result = BigStep.derive(setting(program), withExpressions, _ -> {});
        return of(
                result.stuck(),
                result.states().getLast(),
                result.printed().stream().map(line -> line + "\n").collect(Collectors.joining()));
    }

    static Setting setting(Program program) {
        return new Setting(program, State.of(Map.of()), Setting.UNLIMITED);
    }

    private static Ending of(Stuck stuck, State state, String output) {
        String memory = state.values().entrySet().stream()
                .map(it -> it.getKey() + "=" + Values.show(it.getValue()))
                .collect(Collectors.joining(" "));
        return new Ending(stuck == null ? "" : stuck.fault().kind().label(), memory, output);
    }
}
