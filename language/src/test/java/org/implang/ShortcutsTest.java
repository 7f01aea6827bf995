package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Engine;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.testing.Ending;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the nodes take a shortcut that the rules do not, the two agree, in the interpreter and in compiled code. */
class ShortcutsTest {
    private static final List<String> MODULI = List.of(
            "2^64",
            "2^64 - 59",
            "2^63",
            "2^63 + 29",
            "2^63 - 25",
            "2^61 - 1",
            "2^32",
            "1000000007",
            "3",
            "1",
            "0",
            "-7",
            "2^64 + 13",
            "2^70",
            "True");
    private static final List<String> OPERANDS = List.of(
            "0",
            "1",
            "-1",
            "2^63 - 1",
            "-(2^63)",
            "2^63",
            "2^64 - 1",
            "2^64",
            "-(2^64) + 5",
            "6364136223846793005",
            "-1442695040888963407",
            "2^61",
            "3^50");

    private final Random random = new Random(Long.getLong("imp.seed", 0));
    private final Engine engine = Engine.newBuilder("imp")
            .option("engine.BackgroundCompilation", "false")
            .option("engine.OSRCompilationThreshold", "300")
            .option("engine.CompilationFailureAction", "Throw")
            .logHandler(OutputStream.nullOutputStream())
            .build();

    @AfterEach
    void close() {
        engine.close();
    }

    private String agreed(String text) {
        Ending nodes = Nodes.run(engine, text, Dialect.IMP, Map.of());
        assertThat(nodes).as(text).isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
        return nodes.error();
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a * b", "a * b + c", "c + a * b", "a * b - c", "c - a * b", "a + b", "a - b"})
    void modularArithmetic(String dividend) {
        String values = "v = [" + String.join(", ", OPERANDS) + "];";
        for (String modulus : MODULI) {
            agreed(values + "m = " + modulus
                    + "; for (i = 0; i < 13; i++) { for (j = 0; j < 13; j++) { a = v[12 - i]; b = v[j]; c = v[(i + j) % 13]; print ("
                    + dividend + ") % m; } }");
        }
        String error = agreed("m = " + any(MODULI.subList(0, 6))
                + "; a = 2^62; b = 6364136223846793005; c = 7; for (i = 0; i < 2000; i++) { x = (" + dividend + ") % m;"
                + "c = b; b = a + 1; a = x + 2; print x; if i == 1500 { m = m - 2; } if i == 1990 { b = True; } }");
        assertThat(error).isEqualTo("TypeMismatch");
    }

    @Test
    void fillsAndCopies() {
        Set<String> endings = new HashSet<>();
        for (int i = 0; i < 400; i++) {
            String cell = any(List.of("i % 2", "i", "i * 2^40", "i + 2^70", "i % 3 == 0", "[i]"));
            String source = any(List.of(
                    "a[i]",
                    "a[i + 1]",
                    "a[i - k]",
                    "a[k + i]",
                    "b[i]",
                    "b[i + k]",
                    "k",
                    "1",
                    "-129",
                    "2^40",
                    "2^70",
                    "True",
                    "b",
                    "missing"));
            endings.add(agreed("a = []; for (i = 0; i < 60; i++) { a = a ++ [" + cell + "]; }"
                    + any(List.of(
                            "b = a;",
                            "b = a ++ a;",
                            "int[70] b;",
                            "int[70] b; b[9] = 2^40;",
                            "bool[70] b;",
                            "a = [a[3]] ++ a; b = a ++ [a[0]];"))
                    + "k = " + any(List.of("0", "1", "2", "-1", "300", "2^65")) + "; for (i = " + random.nextInt(4)
                    + "; i " + any(List.of("<", "<=")) + (54 + random.nextInt(8))
                    + "; i++) { a[" + any(List.of("i", "i + 1", "i + k", "i - 2")) + "] = " + source + "; }"));
        }
        assertThat(endings).contains("", "IndexOutOfBounds", "TypeMismatch");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int[9] a; for (i = 0; i < 900; i++) { a[i % 9] = 1; if i == 800 { b = a; a = a ++ [300]; } }",
                "function put(&c, v) { c[1] = v; } int[9] a; for (i = 0; i < 900; i++) { a[i % 9] = -128; put(&a, i); print a; }",
                "function put(&c, v) { c[1] = v; } int[9] a; a[0] = 1; put(&a, 2^40); b = a; int[9] a; put(&a, 2^70); e = a == b;",
                "int[3] a; a[0] = 1; b = [1, 0, 0]; e = a == b; c = a ++ b ++ [2^70]; g = [a, b]; g[0][1] = 999;",
                "a = []; for (i = 0; i < 900; i++) { a = [i] ++ a; if i % 100 == 0 { b = a; a[0] = -i; } }",
                "a = [0]; for (i = 0; i < 900; i++) { a = [2^(i / 9), a[i]] ++ a; a = a ++ [i]; a[i] = a[i + 1] + 1; }",
                "a = []; for (i = 0; i < 400; i++) { a = [[i]] ++ a; r = a[0]; a[i][0] = i; a = a ++ [r]; }",
                "a = [True]; for (i = 0; i < 900; i++) { a = [not a[i / 2]] ++ a; e = a == a ++ []; } a = [1] ++ a;",
                "a = [1]; for (i = 0; i < 9; i++) { a = [i] ++ a; a = a ++ a; }",
                "for (i = 0; i < 900; i++) { x = 2^64 - 1 + i; if i == 899 { x = 1 / (2 - 2); } }"
            })
    void narrowCellsPrependingAndConstants(String text) {
        agreed(text);
    }

    @Test
    void bigIntegersChangeInPlaceOnlyWhereNobodySees() {
        List<String> commands = List.of(
                "x = x + y;",
                "x = y + x;",
                "x += x;",
                "y *= 9223372036854775807;",
                "x = 3 * x;",
                "x++;",
                "y = y + -x;",
                "y = -y;",
                "x = x * -2;",
                "z = x;",
                "x = y;",
                "z = x + y; x = y; y = z;",
                "z = y; y = x + y; x = z;",
                "z = x * 5; x = z;",
                "a[0] = x;",
                "a = [y];",
                "x = a[0];",
                "y = max(x, y);",
                "z = grown(x);",
                "x = x + grown(x);",
                "grow(&x);",
                "y = grow(&x);",
                "grow(&a[0]);",
                "print x % 1009, y / 7 % 1009;",
                "z = 1;",
                "if i == 30 { bool z; }");
        for (int i = 0; i < 300; i++) {
            agreed(
                    "function grown(v) { v = v + 1; v = v * 3; return v; } function grow(&v) { v += 2^600; v += v; return v; }"
                            + "x = 2^630 - 1; y = 3^400; z = 5^300; a = [0]; for (i = 0; i < 40; i++) { "
                            + Stream.generate(() -> any(commands)).limit(5).collect(Collectors.joining(" ")) + " }");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function f(n) { if n < 2 { return n; } return f(n - 1) + f(n - 2); } x = f(17); y = f(True);",
                "function f(n) { return n == 0 ? 1 / n : n < 3 ? 2^70 : f(n - 3) + f(n - 1); } x = f(3);",
                "function f(&a, n) { if n > 0 { a[n] += 1; f(&a, n - 1); f(&a, n / 2); } } int[40] a; b = a; f(&a, 39); x = f(&a, 0);",
                "function f(a, n) { if n == 0 { return a; } else if a[0] > 9 { return [n]; } a[0]++; return f(a, n - 1) ++ f(a, n - 1); } a = [0]; b = f(a, 0); b[0] = 5; c = f(a, 11);",
                "function f(n) { if n < 5 { if n < 0 { print n; } } else { f(n - 7); f(n - 1); } if n > 20 { print n; } } f(40);"
            })
    void baseCasesEndACallAsItsFunctionWould(String text) {
        agreed(text);
    }
}
