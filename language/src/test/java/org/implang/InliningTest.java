package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.StreamSupport;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An inlined function is compiled only with its caller, and nothing else shows that it was not called. */
class InliningTest {
    private static final String LOOP = "s = 0; for (i = 0; i < 100000; i++) { s += f(i); }";

    /** The names of what has been compiled. */
    private static List<String> compiled(String program) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (Engine engine = Polyglots.compiling(log);
                Context context = Context.newBuilder("imp").engine(engine).build()) {
            context.eval("imp", program);
        }
        return log.toString(UTF_8)
                .lines()
                .filter(line -> line.contains("opt done"))
                .map(line -> line.replaceAll(".*id=\\d+ +(\\w+).*", "$1"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function f(n) { return n % 7; }",
                "function g(n) { return n % 7; } function f(n) { return g(n) + g(n + 1); }",
                "function f(n) { t = 0; for (k = 0; k < 3; k++) { t += n; } return t; }"
            })
    void aSmallFunctionIsCompiledOnlyWithItsCaller(String functions) {
        assertThat(compiled(functions + LOOP)).containsExactly("loop");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function f(n) { t = 0; for (k = 0; k < 100; k++) { t += n; } return t; }",
                "function f(n) { return n % 4 == 0 ? 0 : f(n - 1); }"
            })
    void oneThatRunsLongOrRecursesIsCompiledOnItsOwn(String function) {
        assertThat(compiled(function + LOOP)).contains("f");
    }

    /** All that a host can see of an error, and the memory after it. */
    private static List<Object> failure(String program, boolean optimizes) {
        try (Context context =
                Context.newBuilder("imp").option("imp.Optimize", "" + optimizes).build()) {
            PolyglotException error = Polyglots.failure(() -> context.eval("imp", program));
            return List.of(
                    error.getMessage(),
                    error.getSourceLocation().getCharIndex(),
                    List.of(error.getGuestObject().getMember("calls").as(String[].class)),
                    error.getGuestObject().getMember("callDepth").asInt(),
                    StreamSupport.stream(error.getPolyglotStackTrace().spliterator(), false)
                            .filter(PolyglotException.StackFrame::isGuestFrame)
                            .limit(50)
                            .map(Object::toString)
                            .toList(),
                    context.eval("imp", "skip").toString());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function f(n) {\n return 1 / (n - 30);\n}\n",
                "function g(n) {\n return 1 / (n - 30);\n}\nfunction f(n) {\n return g(n);\n}\n",
                "function f(n) {\n total = 1;\n return n < 30 ? n : totl;\n}\n",
                "function f(n) {\n if n < 30 { return 1; }\n}\n",
                "function f(n) {\n for (k = 0; k < 2; k++) {\n assert n + k < 30;\n }\n return 1;\n}\n",
                "function f(int n) requires n < 30 {\n return 1;\n}\n",
                "function up(&a, n) {\n a[0] += 1;\n a[n / 30] = 0;\n}\nfunction f(n) {\n a = [1];\n up(&a, n);\n return 1;\n}\n",
                "function up(&x) {\n x++;\n x = x / (30 - x) * 0 + x;\n}\nt = 0; while True { up(&t); }\n",
                "function f(n) {\n if n < 0 { return 1 / (n + 2); }\n return f(n - 1) +\n f(n - 2) * 0;\n}\nx = f(3) + f(-1) + f(-2);\n",
                "function f(n) {\n if n == 9 { return 1 / 0; }\n return n % 2 == 0 ? f(n + 1) :\n f(n + 1);\n}\n",
                "function f(int n) {\n return n == 5 ? f(True) : f(n + 1);\n}\n",
                "function f(n) {\n if n % 5 == 0 { return 1 / (n - 30); }\n return f(n + 1);\n}\n"
            })
    void anErrorIsThatOfAnOrdinaryCall(String functions) {
        assertThat(failure(functions + LOOP, true)).isEqualTo(failure(functions + LOOP, false));
    }

    @Test
    void anInlinedCallCountsTowardsTheDepth() throws InterruptedException {
        String program = "function g(n) {\n return f(n + 1);\n}\nfunction f(n) {\n return g(n);\n}\n" + LOOP;
        Object[] endings = new Object[2];
        Thread deep = Thread.ofPlatform().stackSize(1L << 30).start(() -> {
            endings[0] = failure(program, true);
            endings[1] = failure(program, false);
        });
        deep.join();
        assertThat(endings[0]).isEqualTo(endings[1]).asString().contains("100,000");
    }
}
