package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Engine;
import org.implang.convert.Converter;
import org.implang.convert.Unsayable;
import org.implang.parser.Parser;
import org.implang.semantics.BigStep;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomPrograms;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The nodes, the rules and the converter agree on random programs with what courses add to {@code while}, and under each option. */
class CourseAgreementTest {
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "3",
            "7",
            "-5",
            "46341",
            "2147483647",
            "-2147483648",
            "9223372036854775807",
            "18446744073709551617");

    private final Random random = new Random(Long.getLong("imp.seed", 0));
    private final Engine engine = Engine.newBuilder("imp")
            .option("engine.BackgroundCompilation", "false")
            .option("engine.OSRCompilationThreshold", "1000")
            .option("engine.CompilationFailureAction", "Throw")
            .logHandler(OutputStream.nullOutputStream())
            .build();

    private String sign = "-";

    @AfterEach
    void close() {
        engine.close();
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String header() {
        String integers = any("exact", "natural", "int32", "int64");
        // Among the naturals a negative divisor would be 0.
        sign = integers.equals("natural") ? "" : "-";
        return "// imp: --integers " + integers + " --division " + any("floor", "truncate") + "\n";
    }

    private String name() {
        return any("x", "y", "until", "print");
    }

    private String expr(int depth) {
        if (depth == 0 || random.nextInt(3) == 0) {
            return random.nextBoolean() ? name() : NUMBERS.get(random.nextInt(NUMBERS.size()));
        }
        return "(" + expr(depth - 1)
                + any(
                        " + " + expr(depth - 1),
                        " - " + expr(depth - 1),
                        " * -3",
                        " / " + sign + "7",
                        " % " + sign + "3",
                        " / 2",
                        " % 5")
                + ")";
    }

    private String command(int depth, boolean mayCall) {
        String k = "k" + depth;
        return switch (random.nextInt(depth == 0 ? 5 : 11)) {
            case 0 -> name() + any(" := ", " += ", " -= ") + expr(2);
            case 1 -> "output " + expr(2);
            case 2 -> "int " + any("x", "y") + " := " + expr(1);
            case 3 -> mayCall ? "p(" + expr(1) + "; " + name() + ", " + name() + ")" : "skip";
            case 4 -> "{ x > 0 -> y ^ 2 >= 0 } " + name() + " := " + expr(1);
            case 5 -> "let " + any("x", "y") + " := " + expr(1) + " in " + block(depth - 1, mayCall) + " end";
            case 6 ->
                "for " + k + " := " + random.nextInt(3) + " to " + any("2", expr(1) + " % 4", k + " % 3") + " do begin "
                        + block(depth - 1, mayCall) + " end";
            case 7 -> k + " := 0; repeat " + k + " += 1\n" + block(depth - 1, mayCall) + " until " + k + " = 2";
            case 8 ->
                "if " + expr(1) + " < " + expr(1) + " { " + block(depth - 1, mayCall) + " } else { "
                        + block(depth - 1, mayCall) + " }";
            default -> name() + " := " + expr(3);
        };
    }

    private String block(int depth, boolean mayCall) {
        return command(depth, mayCall) + any(";", "\n") + command(depth, mayCall);
    }

    private Ending agreed(String text, Dialect dialect) {
        SyntaxTree program = Parser.parse(text, dialect);
        Ending nodes = Nodes.run(engine, text, dialect, Map.of());
        assertThat(List.of(
                        Ending.ofBigSteps(program, text.length() % 2 == 0),
                        Ending.ofSmallSteps(
                                program, text.length() % 2 == 0 ? SmallStep.Rules.DIRECT : SmallStep.Rules.NIELSON)))
                .as(text)
                .containsOnly(nodes);
        return nodes;
    }

    private boolean convertsAlike(String text, Dialect dialect, Ending original) {
        try {
            String converted = Converter.toImp(new SourceText("", text), Parser.parse(text, dialect), Map.of());
            assertThat(Nodes.run(engine, converted, Dialect.IMP, Map.of()))
                    .as(text + "\n" + converted)
                    .isEqualTo(original);
            return true;
        } catch (Unsayable _) {
            return false;
        }
    }

    @Test
    void theNewForms() {
        int converted = 0;
        for (int i = 0; i < 500; i++) {
            String text =
                    header() + "procedure p(x; x, y) begin " + block(2, false) + " end\nz := 0; " + block(3, true);
            Ending ending = agreed(text, Dialect.WHILE);
            assertThat(ending.error()).as(text).isEmpty();
            converted += convertsAlike(text, Dialect.WHILE, ending) ? 1 : 0;
            int[] steps = {0};
            BigStep.derive(Ending.setting(Parser.parse(text, Dialect.WHILE)), false, _ -> steps[0]++);
            assertThat(Nodes.run(engine, text, Dialect.WHILE, Map.of("imp.MaxSteps", "" + steps[0])))
                    .as(text)
                    .isEqualTo(ending);
            assertThat(Nodes.run(engine, text, Dialect.WHILE, Map.of("imp.MaxSteps", "" + (steps[0] - 1)))
                            .error())
                    .as(text)
                    .isEqualTo("LimitExceeded");
        }
        assertThat(converted).isGreaterThan(100);
    }

    @Test
    void theOptionsInCompiledLoops() {
        for (int i = 0; i < Integer.getInteger("imp.compiled", 10); i++) {
            String text = header() + "read x, y, until, print, print; a = [0, 0]; for (i = 0; i < 300; i++) { x = "
                    + expr(3) + " % (2^70 + 1009); y--; a[i % 2] += abs(-x) ^ 2; until = -(" + expr(2)
                    + ") % (2^66 + 1009); }";
            assertThat(convertsAlike(text, Dialect.IMP, agreed(text, Dialect.IMP)))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void theNewWordsAreStillNames(Dialect dialect) {
        // `read` and `end` were reserved from the start, and the other grammars have words of their own.
        List<String> words = Keywords.OF_COURSES.keySet().stream()
                .filter(word -> dialect == Dialect.WHILE
                        ? !Keywords.OF_WHILE.contains(word)
                        : !Keywords.OF_IMP.contains(word) && !word.startsWith("end"))
                .sorted()
                .collect(Collectors.toList());
        for (int i = 0; i < 150; i++) {
            String text = new Printer(dialect).program(new RandomPrograms(random.nextLong(), dialect).program());
            Collections.shuffle(words, random);
            Dialect detected = Parser.parse(text, null).dialect();
            String renamed = text.replaceAll("\\bx\\b", words.get(0))
                    .replaceAll("\\by\\b", words.get(1))
                    .replaceAll("\\bk0\\b", words.get(2));
            assertThat(Parser.parse(renamed, null).dialect()).as(renamed).isEqualTo(detected);
            Ending before = Nodes.run(engine, text, detected, Map.of());
            String memory = before.memory()
                    .replaceAll("\\bx\\b", words.get(0))
                    .replaceAll("\\by\\b", words.get(1))
                    .replaceAll("\\bk0\\b", words.get(2));
            assertThat(Nodes.run(engine, renamed, detected, Map.of()))
                    .as(renamed)
                    .isEqualTo(new Ending(before.error(), memory, before.output()));
        }
    }
}
