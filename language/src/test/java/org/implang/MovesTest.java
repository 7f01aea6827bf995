package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.graalvm.polyglot.Engine;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.testing.Ending;
import org.implang.testing.RandomMoves;
import org.junit.jupiter.api.Test;

/** A move changes no result, also when an error passes through it, and spares the copies that it is meant to. */
class MovesTest {
    private static final long SEED = Long.getLong("imp.seed", 0);

    private static String compare(Engine engine, long seed, int rounds) {
        String text = new RandomMoves(seed).program(rounds);
        Ending nodes = Nodes.run(engine, text, Dialect.IMP, Map.of());
        assertThat(nodes).as(text).isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
        return nodes.error();
    }

    @Test
    void whenInterpreted() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.Compilation", "false")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            List<String> errors = new Random(SEED)
                    .longs(Integer.getInteger("imp.programs", 400))
                    .mapToObj(seed -> compare(engine, seed, 3))
                    .toList();
            assertThat(errors).contains("", "DivisionByZero");
        }
    }

    /** A limit on steps stops the run between any two commands, also while a variable lends its array. */
    @Test
    void whenStoppedAnywhere() {
        new Random(SEED).longs(Integer.getInteger("imp.programs", 200)).forEach(seed -> {
            String text = new RandomMoves(seed).program(3);
            String steps = "" + Math.floorMod(seed, 200);
            assertThat(Nodes.interpret(text, Map.of("imp.MaxSteps", steps)))
                    .as("after %s steps of %s", steps, text)
                    .isEqualTo(Nodes.interpret(text, Map.of("imp.MaxSteps", steps, "imp.Optimize", "false")));
        });
    }

    @Test
    void whenCompiled() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.MultiTier", "false")
                .option("engine.OSRCompilationThreshold", "40")
                .option("engine.SingleTierCompilationThreshold", "40")
                .option("compiler.DeoptCycleDetectionThreshold", "-1")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            new Random(SEED).longs(Integer.getInteger("imp.compiled", 6)).forEach(seed -> compare(engine, seed, 60));
        }
    }
}
