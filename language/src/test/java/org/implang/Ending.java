package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.implang.analysis.Analysis;
import org.implang.semantics.BigStep;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Names;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.implang.values.Input;
import org.implang.values.Values;

/** How a run ended, in a form that compares across evaluators. The memory is text, so that its order counts. */
record Ending(String error, String memory, String output) {
    static Ending ofNodes(Engine engine, String text, Dialect dialect, Map<String, String> options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context context = Context.newBuilder("imp")
                .engine(engine)
                .out(out)
                .in(input())
                .option("imp.Dialect", dialect.id())
                .option("imp.AuditHolders", "true")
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
                    .filter(name -> !bindings.getMember(name).canExecute())
                    .map(name -> name + "=" + bindings.getMember(name))
                    .collect(Collectors.joining(" "));
            return new Ending(error, memory, out.toString(UTF_8));
        }
    }

    static Ending ofSmallSteps(SyntaxTree program, SmallStep.Rules rules) {
        SmallStep machine = new SmallStep(setting(program), rules);
        Configuration now = machine.start();
        StringBuilder output = new StringBuilder();
        try {
            for (SmallStep.Step step = machine.step(now); step != null; step = machine.step(now)) {
                now = step.to();
                output.append(step.output() == null ? "" : step.output() + "\n");
            }
        } catch (Stuck stuck) {
            return of(stuck.diagnostic(), now.state(), output.toString());
        }
        return of(null, now.state(), output.toString());
    }

    static Ending ofBigSteps(SyntaxTree program, boolean withExpressions) {
        BigStep.Result result = BigStep.derive(setting(program), withExpressions, _ -> {});
        return of(
                result.problem(),
                result.last(),
                result.printed().stream().map(line -> line + "\n").collect(Collectors.joining()));
    }

    static Setting setting(SyntaxTree program) {
        return new Setting(
                Analysis.of(
                        new SourceText(
                                "",
                                " "
                                        .repeat(program.bodies().stream()
                                                .flatMap(List::stream)
                                                .mapToInt(it -> it.span().end())
                                                .max()
                                                .orElse(0))),
                        program),
                Map.of(),
                Input.of(input()),
                Setting.UNLIMITED);
    }

    private static InputStream input() {
        return new ByteArrayInputStream("2 -7, 0\n1 99999999999999999999 3 1 2 5 8 0 1 2".getBytes(UTF_8));
    }

    private static Ending of(Diagnostic stuck, State state, String output) {
        String memory = state.values().entrySet().stream()
                .filter(it -> !Names.isTemporary(it.getKey()))
                .map(it -> it.getKey() + "=" + Values.show(it.getValue()))
                .collect(Collectors.joining(" "));
        return new Ending(stuck == null ? "" : stuck.kind().label(), memory, output);
    }
}
