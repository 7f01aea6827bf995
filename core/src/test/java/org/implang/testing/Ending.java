package org.implang.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.operations.Input;
import org.implang.program.Resolver;
import org.implang.semantics.BigStep;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.Stuck;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.implang.values.Values;

/** How a run ended, in a form that compares across evaluators. The memory is text, so that its order counts. */
public record Ending(String error, String memory, String output) {
    public static Ending ofSmallSteps(SyntaxTree program, SmallStep.Rules rules) {
        return ofSmallSteps(setting(program), rules);
    }

    public static Ending ofSmallSteps(Setting setting, SmallStep.Rules rules) {
        SmallStep machine = new SmallStep(setting, rules);
        Configuration now = machine.start();
        StringBuilder output = new StringBuilder();
        try {
            for (SmallStep.Step step = machine.step(now); step != null; step = machine.step(now)) {
                now = step.to();
                output.append(step.output() == null ? "" : step.output() + "\n");
            }
        } catch (Stuck stuck) {
            return of(stuck.diagnostic(), machine.lastState(now, stuck).withoutTemporaries(), output.toString());
        }
        return of(null, now.state().withoutTemporaries(), output.toString());
    }

    public static Ending ofBigSteps(SyntaxTree program, boolean withExpressions) {
        return ofBigSteps(setting(program), withExpressions);
    }

    public static Ending ofBigSteps(Setting setting, boolean withExpressions) {
        BigStep.Result result = BigStep.derive(setting, withExpressions, _ -> {});
        return of(
                result.problem(),
                result.last().withoutTemporaries(),
                result.printed().stream().map(line -> line + "\n").collect(Collectors.joining()));
    }

    public static Setting setting(SyntaxTree program) {
        return new Setting(
                Resolver.resolve(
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

    public static InputStream input() {
        return new ByteArrayInputStream("2 -7, 0\n1 99999999999999999999 3 1 2 5 8 0 1 2".getBytes(UTF_8));
    }

    /** The same, whatever the order in which the variables were created. */
    public Ending unordered() {
        return new Ending(
                error, Stream.of(memory.split(" (?=\\w+=)")).sorted().collect(Collectors.joining(" ")), output);
    }

    public static Ending of(Diagnostic stuck, Map<String, Object> variables, String output) {
        String memory = variables.entrySet().stream()
                .map(it -> it.getKey() + "=" + Values.show(it.getValue()))
                .collect(Collectors.joining(" "));
        return new Ending(stuck == null ? "" : stuck.kind().label(), memory, output);
    }
}
