package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.oracle.truffle.api.debug.Breakpoint;
import com.oracle.truffle.api.debug.DebugScope;
import com.oracle.truffle.api.debug.DebugStackFrame;
import com.oracle.truffle.api.debug.Debugger;
import com.oracle.truffle.api.debug.DebuggerSession;
import com.oracle.truffle.api.debug.SuspendedEvent;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.management.ExecutionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graal's own tools, unchanged. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DebuggerTest {
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final Engine engine = Engine.newBuilder("imp")
            .option("engine.BackgroundCompilation", "false")
            .option("engine.TraceCompilation", "true")
            .logHandler(log)
            .build();
    private final Context context = Context.newBuilder("imp").engine(engine).build();

    private static Breakpoint at(Source source, int line) {
        return Breakpoint.newBuilder(source.getURI()).lineIs(line).build();
    }

    private static DebugScope scope(SuspendedEvent event) {
        return event.getTopStackFrame().getScope();
    }

    @Test
    void steppingStopsAtEachSimpleCommandAndEachTest() {
        List<String> stops = new ArrayList<>();
        try (DebuggerSession session = Debugger.find(engine).startSession(event -> {
            stops.add(event.getSourceSection().getCharacters().toString());
            event.prepareStepOver(1);
        })) {
            session.suspendNextExecution();
            context.eval("imp", "for (i = 0; i < 1; i++) { if i == 0 { skip; } }");
        }
        assertThat(stops).containsExactly("i = 0", "i < 1", "i == 0", "skip", "i++", "i < 1");
    }

    @Test
    void aBorrowedParameterCanBeChanged() {
        Source source = Source.create(
                "imp", "function first(a) {\n return a[0];\n}\nb = [1, 2]; c = b; x = first(b); b[1] = 7;");
        try (DebuggerSession session = Debugger.find(engine)
                .startSession(event -> event.getTopStackFrame().eval("a[0] = 5"))) {
            session.install(at(source, 2));
            Value memory = context.eval(source);
            assertThat(Stream.of("x", "b", "c")
                            .map(name -> memory.getMember(name).toString()))
                    .containsExactly("5", "[1, 7]", "[1, 2]");
        }
    }

    /** With padding, the loop is a region with a frame of its own. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2000})
    void aConditionalBreakpointReadsEvaluatesAndChanges(int padding) {
        Source source = Source.create(
                "imp",
                "skip;".repeat(padding)
                        + "other = 5; a = [1, 2]; b = a; s = 0;\nfor (i = 0; i < 10; i++) {\n  s = s + a[1];\n}");
        List<String> seen = new ArrayList<>();
        try (DebuggerSession session = Debugger.find(engine).startSession(event -> {
            scope(event)
                    .getDeclaredValues()
                    .forEach(value -> seen.add(value.getName() + "=" + value.toDisplayString()));
            seen.add(event.getTopStackFrame().eval("s + other > 20").toDisplayString());
            scope(event)
                    .getDeclaredValue("a")
                    .getArray()
                    .get(1)
                    .set(event.getTopStackFrame().eval("100"));
            scope(event).getDeclaredValue("other").set(event.getTopStackFrame().eval("[True]"));
            event.getTopStackFrame().eval("made = i");
        })) {
            Breakpoint breakpoint = at(source, 3);
            breakpoint.setCondition("i == 8");
            session.install(breakpoint);
            assertThat(context.eval(source))
                    .hasToString("{other = [True], a = [1, 100], b = [1, 2], s = 216, i = 10, made = 8}");
        }
        assertThat(seen).containsExactly("other=5", "a=[1, 2]", "b=[1, 2]", "s=16", "i=8", "True");
    }

    @Test
    void aBreakpointSetInACompiledLoopIsHitAndShowsCurrentValues() throws Exception {
        Source source =
                Source.create("imp", "unused = 7; go = True; i = 0; s = 0;\nwhile go {\n  i++;\n  s = s + 2;\n}");
        long[] seen = new long[3];
        try (DebuggerSession session = Debugger.find(engine).startSession(event -> {
            Arrays.setAll(
                    seen,
                    k -> scope(event)
                            .getDeclaredValue(List.of("i", "s", "unused").get(k))
                            .asLong());
            scope(event).getDeclaredValue("go").set(event.getTopStackFrame().eval("False"));
        })) {
            CompletableFuture<Value> run = CompletableFuture.supplyAsync(() -> context.eval(source));
            while (!log.toString(UTF_8).contains("opt done")) {
                Thread.sleep(20);
            }
            Thread.sleep(200);
            session.install(at(source, 4));
            assertThat(run.get().getMember("i").asLong()).isEqualTo(seen[0]);
        }
        assertThat(seen[0]).isGreaterThan(10_000);
        assertThat(seen).containsExactly(seen[0], 2 * seen[0] - 2, 7);
    }

    @Test
    void aDebuggerMayAttachDuringAnInlinedCallAndAssignToALender() throws Exception {
        Source source = Source.create("imp", """
                function wait(n) {
                  while n == 40 {
                    skip;
                  }
                }
                a = [1, 2];
                for (i = 0; i <= 40; i++) { b = a; a[0] = i; wait(i); }
                c = a; a[1] = 7;""");
        Value bindings = context.getBindings("imp");
        CompletableFuture<Value> run = CompletableFuture.supplyAsync(() -> context.eval(source));
        while (!log.toString(UTF_8).contains("opt done")) {
            Thread.sleep(20);
        }
        try (DebuggerSession session = Debugger.find(engine).startSession(event -> {
            event.getTopStackFrame().eval("n = 0");
            bindings.putMember("b", 5);
        })) {
            session.install(at(source, 3));
            assertThat(run.get()).hasToString("{a = [40, 7], i = 41, b = 5, c = [40, 2]}");
        }
    }

    @Test
    void aListenerSeesTheValueOfEachExpression() {
        List<String> values = new ArrayList<>();
        try (var _ = ExecutionListener.newBuilder()
                .expressions(true)
                .collectReturnValue(true)
                .onReturn(event -> values.add(event.getLocation().getCharacters() + " is " + event.getReturnValue()))
                .attach(engine)) {
            context.eval("imp", "a = [2^64]");
        }
        assertThat(values)
                .containsExactly(
                        "2 is 2", "64 is 64", "2^64 is 18446744073709551616", "[2^64] is [18446744073709551616]");
    }

    /** With padding, the program is in pieces that must not show. */
    @ParameterizedTest
    @ValueSource(ints = {0, 2000})
    void eachFrameHasItsOwnVariablesAndAStepGoesInAndOut(int padding) {
        Source source = Source.newBuilder(
                        "imp",
                        "function twice(n) {\n  m = 2 * n;\n  return m;\n}\n" + "skip;".repeat(padding)
                                + "for (i = 5; i < 6; i++) {\n  x = twice(i);\n}",
                        "p.imp")
                .buildLiteral();
        List<String> stops = new ArrayList<>();
        try (DebuggerSession session = Debugger.find(engine).startSession(event -> {
            StringBuilder stop = new StringBuilder();
            for (DebugStackFrame frame : event.getStackFrames()) {
                stop.append(
                        " " + frame.getName() + ":" + frame.getSourceSection().getStartLine());
                frame.getScope()
                        .getDeclaredValues()
                        .forEach(value -> stop.append(" " + value.getName() + "=" + value.toDisplayString()));
            }
            stops.add(stop.toString().strip());
            if (stops.size() < 3) {
                event.prepareStepInto(1);
            } else if (stops.size() == 3) {
                event.getTopStackFrame().eval("m = m + n");
                event.prepareStepOut(1);
            }
        })) {
            session.install(at(source, 6));
            assertThat(context.eval(source)).hasToString("{i = 6, x = 15}");
        }
        assertThat(stops)
                .containsExactly(
                        "p.imp:6 i=5", "twice:2 n=5 p.imp:6 i=5", "twice:3 n=5 m=10 p.imp:6 i=5", "p.imp:6 i=5");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2000})
    void duringAPauseTheBindingsAreTheProgramsVariables(int padding) {
        Source source =
                Source.create("imp", "skip;".repeat(padding) + "s = 0; for (i = 0; i < 3; i++) {\n s = s + 1;\n}");
        Value bindings = context.getBindings("imp");
        try (DebuggerSession session = Debugger.find(engine)
                .startSession(_ ->
                        bindings.putMember("s", 10 * bindings.getMember("s").asInt()))) {
            session.install(at(source, 2));
            assertThat(context.eval(source)).hasToString("{s = 111, i = 3}");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCallCanBeMadeToGiveAnArray(boolean unwinds) {
        Source source = Source.create("imp", "function f() {\n  return [1];\n}\na = f(); a[0]++;");
        try (DebuggerSession session = Debugger.find(engine).startSession(event -> {
            if (event.getReturnValue() != null && !unwinds) {
                event.setReturnValue(event.getTopStackFrame().eval("[7, 8]"));
            } else if (event.getBreakpoints().isEmpty()) {
                event.prepareContinue();
            } else if (unwinds) {
                event.prepareUnwindFrame(
                        event.getTopStackFrame(), event.getTopStackFrame().eval("[7, 8]"));
            } else {
                event.prepareStepOut(1);
            }
        })) {
            session.install(at(source, 2));
            assertThat(context.eval(source)).hasToString("{a = [8, 8]}");
        }
    }

    @Test
    void aListenerSeesAWholeConditionAndCostsNoCopy() {
        Set<String> seen = new HashSet<>();
        try (var _ = ExecutionListener.newBuilder()
                .expressions(true)
                .collectReturnValue(true)
                .onReturn(event -> seen.add(event.getLocation().getCharacters().toString()))
                .attach(engine)) {
            // With a copy in each turn, this would take hours.
            context.eval("imp", "int[30000000] a; i = 0; while i < 100000 and a[i] == 0 { a[i] = len(a); i++; }");
        }
        assertThat(seen).contains("i < 100000 and a[i] == 0", "a[i] == 0");
    }

    @Test
    void anErrorInAnElementWriteHasItsFrame() {
        PolyglotException error = Polyglots.failure(() -> context.eval(
                Source.newBuilder("imp", "a = [1];\na[1] = 2;", "p.imp").buildLiteral()));
        assertThat(error.getStackTrace()[0].toString()).contains("p.imp:2");
    }
}
