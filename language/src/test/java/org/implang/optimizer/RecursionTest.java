package org.implang.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.syntax.Dialect;
import org.implang.syntax.SourceText;
import org.junit.jupiter.api.Test;

class RecursionTest {
    private static final String PARSER = """
            function atom(t, p) { if t[p] < 0 { r = sum(t, p + 1); return [r[0], r[1] + 1]; } return [t[p], p + 1]; }
            function product(t, p) { r = atom(t, p); while t[r[1]] == -2 { s = atom(t, r[1] + 1); r = [r[0] * s[0], s[1]]; } return r; }
            function sum(t, p) { r = product(t, p); while t[r[1]] == -1 { s = product(t, r[1] + 1); r = [r[0] + s[0], s[1]]; } return r; }
            print sum([1, -5], 0);
            """;

    private static Program program(String text) {
        return Resolver.resolve(new SourceText("", text), Parser.parse(text, Dialect.IMP));
    }

    private static boolean isRecursive(String text, String function) {
        Program program = program(text);
        return new Recursion(program).isRecursive(program.function(function));
    }

    private static int levels(String text) {
        Program program = program(text);
        return new Recursion(program).levels(program.function("f"));
    }

    @Test
    void aRecursionWithMoreCallsIsUnrolledLess() {
        assertThat(levels("function f(n) { return n < 2 ? n : f(n - 1); }")).isEqualTo(3);
        assertThat(levels("function f(n) { return n < 2 ? n : f(n - 1) + f(n - 2); }"))
                .isEqualTo(2);
        assertThat(levels("function f(n) { return n < 2 ? n : f(n - 1) + f(n - 2) + f(n - 3); }"))
                .isEqualTo(1);
    }

    @Test
    void aHelperCountsTowardsTheWeight() {
        String recursion = "function f(n) { return n < 2 ? g(n) : f(n - 1) + f(n - 2); }";
        assertThat(levels("function g(n) { return n; }" + recursion)).isPositive();
        assertThat(levels("function g(n) { " + "n = n * n % 7; ".repeat(30) + "return n; }" + recursion))
                .isZero();
    }

    @Test
    void aFunctionWithALoopIsUnrolledOnlyIfThatRecurses() {
        assertThat(levels("function f(n) { for (i = 0; i < n; i++) { f(i); } }"))
                .isPositive();
        assertThat(levels("function f(n) { for (i = 0; i < n; i++) { print i; } f(n - 1); }"))
                .isZero();
    }

    @Test
    void aFunctionThatJoinsArraysIsNotUnrolled() {
        assertThat(levels("function f(n) { return n == 0 ? [] : f(n - 1) ++ [n]; }"))
                .isZero();
    }

    @Test
    void aCircleOfCallsIsCutWhereItIsEntered() {
        assertThat(isRecursive(PARSER, "sum")).isTrue();
        assertThat(isRecursive(PARSER, "product")).isFalse();
        assertThat(isRecursive(PARSER, "atom")).isFalse();
    }

    @Test
    void aRecursionIsFoundAtTheEndOfALongChainOfCalls() {
        String chain = IntStream.range(0, 5_000)
                .mapToObj(i -> "function f" + i + "(n) { return f" + Math.min(i + 1, 4_999) + "(n); }\n")
                .collect(Collectors.joining());
        assertThat(isRecursive(chain, "f4999")).isTrue();
    }
}
