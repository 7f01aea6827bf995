package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.graalvm.polyglot.Engine;
import org.implang.parser.Parser;
import org.implang.semantics.BigStep;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Printer;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomPrograms;

/** The nodes and the rules check each other on random programs. */
class AgreementProperties {
    private static final Engine ENGINE = Engine.create("imp");

    private static String text(long seed, Dialect dialect) {
        return new Printer(dialect).program(new RandomPrograms(seed, dialect).program());
    }

    @Property(tries = 2400, seed = "12", shrinking = ShrinkingMode.OFF)
    void theNodesAndAllTheRulesEndAlike(@ForAll long seed, @ForAll Dialect dialect) {
        String text = text(seed, dialect);
        SyntaxTree program = Parser.parse(text, dialect);
        Ending nodes = Nodes.run(ENGINE, text, dialect, Map.of());
        assertThat(List.of(
                        Ending.ofSmallSteps(program, SmallStep.Rules.DIRECT),
                        Ending.ofSmallSteps(program, SmallStep.Rules.NIELSON),
                        Ending.ofBigSteps(program, false),
                        Ending.ofBigSteps(program, true)))
                .as(text)
                .containsOnly(nodes);
        Statistics.collect(nodes.error());
        Statistics.coverage(share -> {
            share.check("").percentage(percent -> percent > 50);
            share.check("TypeMismatch").count(count -> count > 10);
            share.check("IndexOutOfBounds").count(count -> count > 10);
        });
    }

    @Property(tries = 600, seed = "13", shrinking = ShrinkingMode.OFF)
    void theNodesCountTheStepsThatTheRulesTake(@ForAll long seed, @ForAll Dialect dialect) {
        String text = text(seed, dialect);
        int[] steps = {0};
        BigStep.derive(Ending.setting(Parser.parse(text, dialect)), false, _ -> steps[0]++);
        assertThat(Nodes.run(ENGINE, text, dialect, Map.of("imp.MaxSteps", "" + steps[0]))
                        .error())
                .as(text)
                .isNotEqualTo("LimitExceeded");
        if (steps[0] > 0) {
            assertThat(Nodes.run(ENGINE, text, dialect, Map.of("imp.MaxSteps", "" + (steps[0] - 1)))
                            .error())
                    .as(text)
                    .isEqualTo("LimitExceeded");
        }
    }

    /** Each program runs in a loop, so that it is compiled, and then meets values that the compiler has not seen. */
    @Property(tries = 12, seed = "15", shrinking = ShrinkingMode.OFF)
    void compiledCodeAgreesWithTheInterpreter(@ForAll long seed, @ForAll Dialect dialect) {
        List<Command> tree = new RandomPrograms(seed, dialect).program();
        int introductions = dialect == Dialect.IMPURE ? 8 : 0;
        Printer printer = new Printer(dialect);
        String body = printer.program(tree.subList(introductions, tree.size()));
        String text = printer.program(tree.subList(0, introductions))
                + switch (dialect) {
                    case WHILE -> "while r < 12 do (r := r + 1;\n" + body + ")";
                    case FDINT -> "r = 0; while r < 12 do { r = r + 1;\n" + body + "}";
                    case IMPURE -> "int r = 0; while (r < 3) { r = r + 1;\n" + body + "}";
                    default -> "r := 0; while (r < 12) { r := r + 1;\n" + body + "}";
                };
        assertThat(Nodes.run(Eager.ENGINE, text, dialect, Map.of()))
                .as(text)
                .isEqualTo(Ending.ofBigSteps(Parser.parse(text, dialect), false));
    }

    private static final class Eager {
        static final Engine ENGINE = Engine.newBuilder("imp")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.OSRCompilationThreshold", "1")
                .build();
    }
}
