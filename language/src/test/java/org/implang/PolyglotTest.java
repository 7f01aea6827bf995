package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.implang.Polyglots.failure;
import static org.implang.Polyglots.kind;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.graalvm.options.OptionStability;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.ResourceLimits;
import org.graalvm.polyglot.SandboxPolicy;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The polyglot API, from Java. Truffle checks the interop contracts as well, since assertions are on. */
class PolyglotTest {
    private final Context context = Context.create("imp");
    private final Value bindings = context.getBindings("imp");

    @AfterEach
    void close() {
        context.close();
    }

    @Test
    void evalGivesTheMemory() {
        assertThat(Value.class.desiredAssertionStatus()).isTrue();
        assertThat(context.eval("imp", "x = 6 * 7").getMember("x").asInt()).isEqualTo(42);
    }

    @Test
    void valuesComeOutWithTheirTypesAndDisplayStrings() {
        Value memory = context.eval("imp", "z = 2^70; b = True; a = [1, 2^64]; bool[1] f; e = []; n = -3");
        assertThat(memory.getMemberKeys()).containsExactly("z", "b", "a", "f", "e", "n");
        assertThat(memory.getMember("z").asBigInteger()).isEqualTo(BigInteger.TWO.pow(70));
        assertThat(memory.getMember("z").asDouble()).isEqualTo(0x1p70);
        assertThat(memory.getMember("z").fitsInLong()).isFalse();
        assertThat(memory.getMember("b").asBoolean()).isTrue();
        assertThat(memory.getMember("a").getArrayElement(1).asBigInteger()).isEqualTo(BigInteger.TWO.pow(64));
        assertThat(memory.getMemberKeys().stream()
                        .map(name -> memory.getMember(name).getMetaObject().getMetaSimpleName()))
                .containsExactly("int", "bool", "int[]", "bool[]", "array", "int");
        assertThat(memory.getMember("z").getMetaObject().isMetaInstance(7)).isTrue();
        assertThat(memory.getMember("b")).hasToString("True");
        assertThat(memory)
                .hasToString(
                        "{z = 1180591620717411303424, b = True, a = [1, 18446744073709551616], f = [False], e = [], n = -3}");
    }

    @Test
    void whatAProgramPrintsIsFlushedWhenItEnds() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context buffered =
                Context.newBuilder("imp").out(new BufferedOutputStream(out)).build()) {
            failure(() -> buffered.eval("imp", "print 1; x = 1 / 0"));
            assertThat(out.toString(UTF_8)).isEqualTo("1\n");
        }
    }

    @Test
    void aSnapshotNeverChanges() {
        Value first = context.eval("imp", "a = [1, 2]; x = 1");
        Value read = bindings.getMember("a");
        context.eval("imp", "a[0] = 9; a = a ++ [3]; x = 2; y = 3");
        assertThat(first).hasToString("{a = [1, 2], x = 1}");
        assertThat(read).hasToString("[1, 2]");
        assertThatThrownBy(() -> first.getMember("a").setArrayElement(0, 5))
                .isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void bindingsPersistAndRemovingOneRemovesItsDeclaration() {
        bindings.putMember("n", 20);
        context.eval("imp", "int f = 1; while n > 0 { f = f * n; n-- }");
        assertThat(bindings.getMember("f").asLong()).isEqualTo(2_432_902_008_176_640_000L);
        assertThat(kind(failure(() -> context.eval("imp", "f = True")))).isEqualTo("TypeMismatch");
        assertThat(bindings.removeMember("f")).isTrue();
        assertThat(context.eval("imp", "f = 1; f = True")).hasToString("{n = 0, f = True}");
    }

    @Test
    void numbersBooleansArraysAndListsGoInByCopy() {
        int[] array = {3, 1};
        bindings.putMember("a", array);
        bindings.putMember("l", List.of(1L, BigInteger.TEN.pow(20), 2.0));
        bindings.putMember("f", new boolean[] {true});
        bindings.putMember("big", BigInteger.TEN.pow(19));
        bindings.putMember("p", org.graalvm.polyglot.proxy.ProxyArray.fromArray(false));
        array[0] = 0;
        assertThat(context.eval("imp", "a[1] = 7"))
                .hasToString(
                        "{a = [3, 7], l = [1, 100000000000000000000, 2], f = [True], big = 10000000000000000000, p = [False]}");
        assertThat(array).containsExactly(0, 1);
    }

    static Stream<Object> refused() {
        return Stream.of(
                        "7",
                        'c',
                        1.5,
                        Double.NaN,
                        null,
                        new Object(),
                        List.of(1, true),
                        List.of(List.of(1), 2),
                        Arrays.asList(1, null),
                        true)
                .map(Arguments::of);
    }

    @ParameterizedTest
    @MethodSource("refused")
    void anythingElseIsRefusedByNameAndChangesNothing(Object value) {
        context.eval("imp", "int wanted = 1");
        assertThat(failure(() -> bindings.putMember("wanted", value))).hasMessageContaining("`wanted`");
        assertThat(context.eval("imp", "")).hasToString("{wanted = 1}");
    }

    @Test
    void aNameThatNoProgramCouldUseIsRefused() {
        assertThat(failure(() -> bindings.putMember("two words", 1))).hasMessageContaining("`two words`");
    }

    @Test
    void anErrorIsAGuestExceptionWithAPlaceAndAKind() {
        PolyglotException error = failure(() -> context.eval("imp", "x = 1;\ny = x / 0;"));
        assertThat(error.isGuestException()).isTrue();
        assertThat(error.isSyntaxError()).isFalse();
        assertThat(kind(error)).isEqualTo("DivisionByZero");
        assertThat(error.getSourceLocation().getCharacters().toString()).isEqualTo("x / 0");
        assertThat(bindings.getMemberKeys()).containsExactly("x");
    }

    @ParameterizedTest
    @CsvSource({
        "while True {, true",
        "x = 1 +, true",
        "x = 1; /* open, true",
        "while x < 1 do, true",
        "x = );, false",
        "x = 1 y = 2, false"
    })
    void aSyntaxErrorSaysWhetherMoreTextCouldMendIt(String text, boolean incomplete) {
        PolyglotException error = failure(() -> context.eval("imp", text));
        assertThat(error.isSyntaxError()).isTrue();
        assertThat(error.isIncompleteSource()).isEqualTo(incomplete);
        assertThat(kind(error)).isEqualTo("SyntaxError");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, ''",
        "UTF-8, \uFEFF",
        "UTF-16LE, \uFEFF",
        "UTF-16BE, \uFEFF",
        "UTF-16LE, ''",
        "UTF-16BE, ''",
        "windows-1252, ''"
    })
    void aFileIsDetectedAndReadInTheEncodingThatItHas(String encoding, String mark, @TempDir Path folder)
            throws IOException {
        File file = Files.writeString(
                        folder.resolve("p.imp"),
                        mark + "perché = 2 × 3;\rx = perché / 0;\r\n\u001a",
                        Charset.forName(encoding))
                .toFile();
        assertThat(Source.findLanguage(file)).isEqualTo("imp");
        assertThat(Source.findMimeType(file)).isEqualTo("text/x-imp");
        Source source = Source.newBuilder("imp", file).build();
        assertThat(failure(() -> context.eval(source)).getSourceLocation().getStartLine())
                .isEqualTo(2);
        assertThat(bindings.getMember("perché").asInt()).isEqualTo(6);
    }

    @Test
    void aPureFileIsImpure(@TempDir Path folder) throws IOException {
        File file = Files.writeString(folder.resolve("p.pure"), "x = 1;").toFile();
        Source source = Source.newBuilder(Source.findLanguage(file), file).build();
        assertThat(kind(failure(() -> context.eval(source)))).isEqualTo("UndeclaredVariable");
    }

    @Test
    void theOptionsAreStableAndChooseTheDialect() {
        assertThat(context.getEngine().getLanguages().get("imp").getOptions())
                .allMatch(option -> option.getStability() == OptionStability.STABLE)
                .extracting(option -> option.getName())
                .containsExactlyInAnyOrder(
                        "imp.AuditHolders",
                        "imp.Optimize",
                        "imp.Dialect",
                        "imp.Integers",
                        "imp.Division",
                        "imp.Bodies",
                        "imp.Blocks",
                        "imp.Seed",
                        "imp.Choices",
                        "imp.Notes",
                        "imp.Contracts",
                        "imp.MaxSteps",
                        "imp.Timeout",
                        "imp.MaxMemory",
                        "imp.MaxOutput");
        try (Context eoli =
                Context.newBuilder("imp").option("imp.Dialect", "eoli").build()) {
            eoli.eval("imp", "x := 10 - 3 - 2; x := True;");
            assertThat(eoli.eval("imp", "if x { x := x + 1; }")).hasToString("{x = 10, x:bool = True}");
        }
        assertThatThrownBy(() ->
                        Context.newBuilder("imp").option("imp.Timeout", "soon").build())
                .hasMessageContaining("`soon` is not a time");
    }

    @Test
    void polyglotBindingsAreCopiedInOnlyWhereAccessIsAllowed() {
        try (Context open = Context.newBuilder("imp")
                .allowPolyglotAccess(PolyglotAccess.ALL)
                .build()) {
            open.getPolyglotBindings().putMember("n", 5);
            open.getPolyglotBindings().putMember("unused", "text");
            open.eval("imp", "n = n + 1");
            assertThat(open.eval("imp", "m = n")).hasToString("{n = 5, m = 5}");
            open.getPolyglotBindings().putMember("n", 6);
            assertThat(failure(() -> open.eval("imp", "n = n + unused"))).hasMessageContaining("`unused`");
            assertThat(open.getBindings("imp").getMember("n").asInt()).isEqualTo(5);
        }
        context.getPolyglotBindings().putMember("n", 5);
        assertThat(kind(failure(() -> context.eval("imp", "m = n")))).isEqualTo("UndeclaredVariable");
    }

    @Test
    void aHostCallsAFunctionWithCopiesOfItsArguments() {
        context.eval(
                "imp",
                "function gcd(a, b) { return b == 0 ? a : gcd(b, a % b); } function mark(int[][] g) { g[0][0] = 9; return g; } function none() {} function bump(&x) { x++; }");
        assertThat(bindings.getMember("gcd").execute(84, 36).asInt()).isEqualTo(12);
        assertThat(bindings.invokeMember("none").isNull()).isTrue();
        int[][] grid = {{1}, {2, 3}};
        Value marked = bindings.getMember("mark").execute((Object) grid);
        assertThat(marked).hasToString("[[9], [2, 3]]");
        assertThat(marked.getMetaObject().getMetaSimpleName()).isEqualTo("int[][]");
        assertThat(grid[0]).containsExactly(1);
        assertThat(failure(() -> bindings.getMember("bump").execute(1))).hasMessageContaining("a host cannot call");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bindings.getMember("gcd").execute(1))
                .withMessageContaining("Expected 2 argument(s) but got 1");
        assertThat(kind(failure(() -> bindings.getMember("mark").execute(true))))
                .isEqualTo("TypeMismatch");
        assertThat(context.eval("imp", "gcd = gcd(4, 6)")).hasToString("{gcd = 2}");
        assertThat(bindings.getMember("gcd").asInt()).isEqualTo(2);
    }

    @Test
    void aRecursionOnASmallStackIsALimitWithItsCalls() {
        PolyglotException error =
                failure(() -> context.eval("imp", "function f(&a) { a[0]++; f(&a); } a = [0]; f(&a);"));
        assertThat(kind(error)).isEqualTo("LimitExceeded");
        assertThat(error.getGuestObject().getMember("calls").getArrayElement(0).asString())
                .contains("in f, called at", "times)");
        assertThat(context.eval("imp", "b = a; b[0] = 0; ok = a[0] > 100")
                        .getMember("ok")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void aSnapshotKeepsItsRowsToo() {
        Value first = context.eval("imp", "g = [[1], [2]]");
        assertThat(context.eval("imp", "g[1][0] = 7; g[0][0] = 6")).hasToString("{g = [[6], [7]]}");
        assertThat(first).hasToString("{g = [[1], [2]]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void theInputLastsFromOneEvalToTheNextInAnyEncoding(String encoding) {
        try (Context reading = Context.newBuilder("imp")
                .in(new ByteArrayInputStream("\uFEFF1\r\n-2,3\r\nx".getBytes(Charset.forName(encoding))))
                .build()) {
            reading.eval("imp", "read a");
            assertThat(reading.eval("imp", "read(b, c)")).hasToString("{a = 1, b = -2, c = 3}");
            assertThat(failure(() -> reading.eval("imp", "read d"))).hasMessageContaining("`x` on line 3");
        }
    }

    @Test
    void aHostGetsWarningsThroughTheLoggerAndHintsInItsOwnWords() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (Context logged = Context.newBuilder("imp")
                .logHandler(log)
                .option("imp.MaxSteps", "9")
                .build()) {
            logged.eval("imp", "n = 4; half = n // 2;");
            assertThat(log.toString(UTF_8)).contains(":1:17: this comment swallows");
            assertThat(failure(() -> logged.eval("imp", "while True {}")))
                    .hasMessageContaining("imp.MaxSteps")
                    .hasMessageNotContaining("--");
        }
    }

    @Test
    void itRunsInTheConstrainedSandbox() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context boxed = Context.newBuilder("imp")
                .sandbox(SandboxPolicy.CONSTRAINED)
                .out(out)
                .err(out)
                .option("engine.CompilationFailureAction", "Print")
                .option("imp.Timeout", "1m")
                .option("imp.MaxOutput", "4")
                .build()) {
            assertThat(kind(failure(() -> boxed.eval("imp", "while True { print 1 }"))))
                    .isEqualTo("LimitExceeded");
            assertThat(out.toString(UTF_8)).isEqualTo("1\n1\n");
        }
    }

    @Test
    void theEnginesStatementLimitExhaustsTheContext() {
        Context limited = Context.newBuilder("imp")
                .resourceLimits(
                        ResourceLimits.newBuilder().statementLimit(1000, null).build())
                .build();
        assertThat(failure(() -> limited.eval("imp", "print 1; i = 0; while True { i++ }"))
                        .isResourceExhausted())
                .isTrue();
    }

    @Test
    void contextsOfOneEngineEachCallTheirOwnFunction() throws Exception {
        Source calls = Source.create("imp", "s = 0; for (i = 0; i < 300000; i++) { s += f(); }");
        try (Engine engine = Engine.newBuilder("imp")
                        .option("engine.Compilation", "false")
                        .build();
                ExecutorService threads = Executors.newFixedThreadPool(4)) {
            List<Future<Long>> sums = IntStream.range(0, 4)
                    .mapToObj(k -> threads.submit(() -> {
                        try (Context own =
                                Context.newBuilder("imp").engine(engine).build()) {
                            own.eval("imp", "function f() { return " + k + "; }");
                            return own.eval(calls).getMember("s").asLong();
                        }
                    }))
                    .toList();
            for (int k = 0; k < sums.size(); k++) {
                assertThat(sums.get(k).get()).isEqualTo(300_000L * k);
            }
        }
    }
}
