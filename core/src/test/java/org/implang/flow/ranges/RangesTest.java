package org.implang.flow.ranges;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.implang.flow.ControlFlowGraph;
import org.implang.parser.Parser;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.syntax.Dialect;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomLoops;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the analysis proves of random programs holds when the rules run them. */
class RangesTest {

    @Test
    void everyValueLiesInItsRange() {
        RandomLoops programs = new RandomLoops();
        int bounded = 0;
        for (int i = Integer.getInteger("imp.programs", 2500); i > 0; i--) {
            String text = programs.program();
            SyntaxTree tree = Parser.parse(text, Dialect.IMP);
            List<Interval> ranges = rangesOfPrints(Ending.setting(tree).program());
            for (String[] line : Ending.ofBigSteps(tree, false)
                    .output()
                    .lines()
                    .map(it -> it.split(" ", -1))
                    .toList()) {
                Interval range = ranges.get(Integer.parseInt(line[0]));
                if (range.isBounded()) {
                    bounded++;
                    assertThat(new BigInteger(line[1]))
                            .as("print %s in %s", line[0], text)
                            .isBetween(BigInteger.valueOf(range.least()), BigInteger.valueOf(range.most()));
                }
            }
        }
        assertThat(bounded).isGreaterThan(10_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n = 200; s = 0; for (i = 0; i < n; i++) { s = s + i; } print 0, s;                            | 0  | 39800
            x = 7; while x != 0 { if x > 3 { x = x * 48271 % 65537; } print 0, x; }                       | 0  | 65536
            int[9] a; int[9] b; for (i = 0; i < 9; i++) { b[i] = a[i]; a[i] = i % 5 - 1; } print 0, b[3]; | -1 | 3
            read a[0], n; for (i = 0; i < len(a); i++) { print 0, i; }                                    | 0  | 999999999
            """)
    void itFindsTheBoundsThatAReaderWould(String text, long least, long most) {
        assertThat(rangesOfPrints(
                        Ending.setting(Parser.parse(text, Dialect.IMP)).program()))
                .containsExactly(new Interval(least, most));
    }

    /** By the number that each {@code print} starts with. */
    private static List<Interval> rangesOfPrints(Program program) {
        Ranges ranges = Ranges.of(
                program, program.top(), ControlFlowGraph.of(program.top().body()));
        Map<BigInteger, Interval> found = new TreeMap<>();
        Statement.walk(program.top().body(), statement -> {
            if (statement instanceof Statement.Print print) {
                found.put(
                        ((Expression.Numeral) print.values().getFirst()).value(),
                        ranges.of(print.values().getLast()));
            }
        });
        return List.copyOf(found.values());
    }
}
