package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Value;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomLoops;
import org.junit.jupiter.api.Test;

/** The nodes that rely on the range analysis agree with the rules. See {@link CallAgreementTest} for longer runs. */
class RangeProofsTest {
    private final Random random = new Random(Long.getLong("imp.seed", 0));
    private final RandomLoops programs = new RandomLoops();

    @Test
    void interpretedCodeAgrees() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.Compilation", "false")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            for (int i = Integer.getInteger("imp.programs", 700); i > 0; i--) {
                String text = programs.program();
                SyntaxTree program = Parser.parse(text, Dialect.IMP);
                Ending rules = Ending.ofBigSteps(program, false);
                assertThat(Nodes.run(engine, text, Dialect.IMP, Map.of()))
                        .as(text)
                        .isEqualTo(rules);
            }
        }
    }

    @Test
    void compiledCodeAgrees() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.OSRCompilationThreshold", "2")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            for (int i = Integer.getInteger("imp.compiled", 15); i > 0; i--) {
                String text = programs.program();
                assertThat(Nodes.run(engine, text, Dialect.IMP, Map.of()))
                        .as(text)
                        .isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
            }
        }
    }

    /** The rules give the expected values. Each dividend's range is its table's. */
    @Test
    void divisionByAConstantIsExactAtTheEndsOfEveryRange() {
        try (Engine engine = Engine.create("imp")) {
            for (int i = 0; i < 1500; i++) {
                long most = random.nextLong() >>> (2 + random.nextInt(62));
                long divisor = 1 + (random.nextLong() >>> (3 + random.nextInt(61)));
                long least = random.nextBoolean() ? 0 : -(random.nextLong() >>> (2 + random.nextInt(62)));
                long multiple = most - most % divisor;
                String text = "v = " + List.of(least, most, multiple, Math.max(least, multiple - 1), most / 2)
                        + "; for (i = 0; i < 5; i++) { print v[i] / D, v[i] % D; }".replace("D", "" + divisor);
                assertThat(Nodes.run(engine, text, Dialect.IMP, Map.of()))
                        .as(text)
                        .isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
            }
        }
    }

    @Test
    void aHostThatReachesIntoARunIsObeyed() {
        Value[] bindings = new Value[2];
        InputStream meddling = new InputStream() {
            @Override
            public int read() {
                bindings[0].putMember("k", Long.MAX_VALUE);
                bindings[1] = bindings[0].getMember("a");
                return -1;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                return read();
            }
        };
        try (Context context = Context.newBuilder("imp").in(meddling).build()) {
            bindings[0] = context.getBindings("imp");
            context.eval("imp", "k = 2; int[1] a; e = eof(); for (i = 0; i < 2; i++) { x = k * 2; a[0] = 1; }");
            assertThat(bindings[0].getMember("x")).hasToString("18446744073709551614");
            assertThat(bindings[1]).hasToString("[0]");
        }
    }
}
