package org.implang.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.runtime.ImpFunction.Shape;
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

    private static Shape shape(String text, String function) {
        Program program = Resolver.resolve(new SourceText("", text), Parser.parse(text, Dialect.IMP));
        return new Recursion(program).shape(program.function(function));
    }

    @Test
    void aSmallRecursionMayBeInlined() {
        assertThat(shape("function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }", "fib"))
                .isEqualTo(Shape.SMALL_RECURSION);
    }

    @Test
    void aHelperCountsTowardsTheWeight() {
        String recursion = "function f(n) { return n < 2 ? g(n) : f(n - 1) + f(n - 2); }";
        assertThat(shape("function g(n) { return n; }" + recursion, "f")).isEqualTo(Shape.SMALL_RECURSION);
        assertThat(shape("function g(n) { " + "n = n * n % 7; ".repeat(30) + "return n; }" + recursion, "f"))
                .isEqualTo(Shape.LARGE_RECURSION);
    }

    @Test
    void aCircleOfCallsIsCutWhereItIsEntered() {
        assertThat(shape(PARSER, "sum")).isEqualTo(Shape.LARGE_RECURSION);
        assertThat(shape(PARSER, "product")).isEqualTo(Shape.CALLER);
        assertThat(shape(PARSER, "atom")).isEqualTo(Shape.CALLER);
    }

    @Test
    void aRecursionIsFoundAtTheEndOfALongChainOfCalls() {
        String chain = IntStream.range(0, 5_000)
                .mapToObj(i -> "function f" + i + "(n) { return f" + Math.min(i + 1, 4_999) + "(n); }\n")
                .collect(Collectors.joining());
        assertThat(shape(chain, "f4999").isRecursive()).isTrue();
    }
}
