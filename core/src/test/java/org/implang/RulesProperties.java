package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.implang.convert.Converter;
import org.implang.convert.Unsayable;
import org.implang.parser.Parser;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomPrograms;

/** The printer, the parsers, the converter and the rules check each other on random programs. */
class RulesProperties {
    private static String text(long seed, Dialect dialect) {
        return new Printer(dialect).program(new RandomPrograms(seed, dialect).program());
    }

    private static String shape(List<Command> commands) {
        return commands.toString().replaceAll("Span\\[start=\\d+, end=\\d+]", "");
    }

    @Property(tries = 1800, seed = "11", shrinking = ShrinkingMode.OFF)
    void aPrintedTreeParsesBackToItself(@ForAll long seed, @ForAll Dialect dialect) {
        List<Command> tree = new RandomPrograms(seed, dialect).program();
        Printer printer = new Printer(dialect);
        for (String text : List.of(printer.program(tree), printer.line(tree, Printer.WHOLE))) {
            assertThat(shape(Parser.parse(text, dialect).commands())).as(text).isEqualTo(shape(tree));
        }
    }

    @Property(tries = 2400, seed = "14", shrinking = ShrinkingMode.OFF)
    void aConvertedProgramEndsWithTheSameMemory(@ForAll long seed, @ForAll Dialect dialect) {
        String text = text(seed, dialect);
        SyntaxTree program = Parser.parse(text, dialect);
        Ending original = Ending.ofBigSteps(program, false);
        boolean compared = false;
        try {
            String converted = Converter.toImp(new SourceText("", text), program, Map.of());
            SyntaxTree inImp = Parser.parse(converted, Dialect.IMP);
            if (original.error().isEmpty()) {
                assertThat(Ending.ofBigSteps(inImp, false))
                        .as(text + "\n" + converted)
                        .isEqualTo(original);
                compared = true;
            }
        } catch (Unsayable refusal) {
            assertThat(refusal.diagnostic().span().length()).as(text).isPositive();
        }
        Statistics.collect(compared ? dialect : "failed or refused");
        Statistics.coverage(share ->
                Stream.of(Dialect.values()).forEach(each -> share.check(each).count(count -> count > 150)));
    }

    @Property(tries = 1200, seed = "16", shrinking = ShrinkingMode.OFF)
    void allTheRulesEndAlike(@ForAll long seed, @ForAll Dialect dialect) {
        String text = text(seed, dialect);
        SyntaxTree tree = Parser.parse(text, dialect);
        assertThat(List.of(
                        Ending.ofSmallSteps(tree, SmallStep.Rules.DIRECT),
                        Ending.ofSmallSteps(tree, SmallStep.Rules.NIELSON),
                        Ending.ofBigSteps(tree, true)))
                .as(text)
                .containsOnly(Ending.ofBigSteps(tree, false));
    }
}
