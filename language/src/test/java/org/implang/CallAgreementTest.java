package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.graalvm.polyglot.Engine;
import org.implang.parser.Parser;
import org.implang.semantics.BigStep;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Dialect;
import org.implang.syntax.Printer;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomCalls;
import org.junit.jupiter.api.Test;

/** The nodes and the rules agree on programs with functions. The properties {@code imp.programs}, {@code imp.compiled} and {@code imp.seed} make a longer run. */
class CallAgreementTest {
    private static final int PROGRAMS = 600;
    private static final long SEED = Long.getLong("imp.seed", 0);

    private static LongStream seeds(String property, int usual) {
        return new Random(SEED).longs(Integer.getInteger(property, usual));
    }

    @Test
    void whenInterpreted() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.Compilation", "false")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            Map<String, Long> endings = seeds("imp.programs", PROGRAMS)
                    .mapToObj(seed -> compare(engine, new RandomCalls(seed, 2).program()))
                    .collect(Collectors.groupingBy(Ending::error, Collectors.counting()));
            assertThat(endings).containsKeys("", "TypeMismatch", "IndexOutOfBounds");
            assertThat(endings.get("")).isGreaterThan(Integer.getInteger("imp.programs", PROGRAMS) / 2);
        }
    }

    @Test
    void whenCompiled() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.OSRCompilationThreshold", "4")
                .option("engine.FirstTierCompilationThreshold", "4")
                .option("engine.LastTierCompilationThreshold", "12")
                // With so little warming up, a function is compiled so often that Graal takes it for a cycle.
                .option("compiler.DeoptCycleDetectionThreshold", "-1")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            seeds("imp.compiled", 7).forEach(seed -> {
                String text = new RandomCalls(seed, 10).program();
                assertThat(Nodes.run(engine, text, Dialect.IMP, Map.of()))
                        .as(text)
                        .isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
            });
        }
    }

    private static Ending compare(Engine engine, String text) {
        SyntaxTree program = Parser.parse(text, Dialect.IMP);
        Ending nodes = Nodes.run(engine, text, Dialect.IMP, Map.of());
        assertThat(Ending.ofBigSteps(program, text.length() % 2 == 0)).as(text).isEqualTo(nodes);
        // A trace that is stuck stays inside its call, so only its memory may differ.
        Ending small =
                Ending.ofSmallSteps(program, text.length() % 3 == 0 ? SmallStep.Rules.DIRECT : SmallStep.Rules.NIELSON);
        assertThat(nodes.error().isEmpty() ? small : new Ending(small.error(), nodes.memory(), small.output()))
                .as(text)
                .isEqualTo(nodes);
        String printed = new Printer(Dialect.IMP).program(program);
        assertThat(new Printer(Dialect.IMP).program(Parser.parse(printed, Dialect.IMP)))
                .isEqualTo(printed);
        int[] steps = {0};
        BigStep.derive(Ending.setting(program), false, _ -> steps[0]++);
        if (nodes.error().isEmpty()) {
            assertThat(Nodes.run(
                            engine, text, Dialect.IMP, Map.of("imp.MaxSteps", "" + steps[0], "imp.MaxMemory", "1m")))
                    .as(text)
                    .isEqualTo(nodes);
            assertThat(Nodes.run(engine, text, Dialect.IMP, Map.of("imp.MaxSteps", "" + (steps[0] - 1)))
                            .error())
                    .as(text)
                    .isEqualTo("LimitExceeded");
        }
        return nodes;
    }
}
