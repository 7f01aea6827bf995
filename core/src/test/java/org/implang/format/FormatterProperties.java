package org.implang.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.implang.parser.Parser;
import org.implang.parser.lexer.Piece;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.implang.testing.Ending;
import org.implang.testing.RandomCalls;
import org.implang.testing.RandomPrograms;

/** Formatting changes neither the detected dialect nor the result, and a second pass changes nothing. */
class FormatterProperties {
    @Property(tries = 600)
    void inEveryDialect(@ForAll long seed, @ForAll Dialect dialect) {
        holdsOf(new Printer(dialect).program(new RandomPrograms(seed, dialect).program()), dialect, new Random(seed));
    }

    @Property(tries = 80)
    void withFunctionsAndContracts(@ForAll long seed) {
        holdsOf(new RandomCalls(seed, 1).program(), Dialect.IMP, new Random(seed));
    }

    private static void holdsOf(String plain, Dialect dialect, Random random) {
        SourceText rough = new SourceText("", roughened(plain, dialect, random));
        for (Options options : List.of(Options.NONE, Options.of(dialect))) {
            SyntaxTree before = Parser.parse(rough, options);
            SourceText neat = new SourceText("", Formatter.format(rough, options));
            SyntaxTree after = Parser.parse(neat, options);
            assertThat(after.dialect()).as(rough.text()).isEqualTo(before.dialect());
            assertThat(Ending.ofBigSteps(after, false)).as(rough.text()).isEqualTo(Ending.ofBigSteps(before, false));
            assertThat(after.comments()).as(rough.text()).hasSameSizeAs(before.comments());
            assertThat(Formatter.format(neat, options)).as(rough.text()).isEqualTo(neat.text());
        }
    }

    /** The same tokens, with any white space between them, and comments where the dialect has them. */
    private static String roughened(String plain, Dialect dialect, Random random) {
        SourceText source = new SourceText("", plain);
        StringBuilder text = new StringBuilder();
        for (Piece piece : Parser.pieces(source, Parser.parse(plain, dialect))) {
            List<String> gaps = new ArrayList<>(List.of(" ", " ", " ", " ", " ", " ", "\t", "\n", "\n\n\n  "));
            if (dialect == Dialect.IMP || dialect == Dialect.WHILE) {
                gaps.addAll(List.of(" // a\n", " /* b */ ", "\n\n/* c\n d */\n", "\n// e\n"));
            } else if (dialect == Dialect.EOLI && (piece.is(";") || piece.is("{") || piece.is("}"))) {
                gaps.addAll(List.of(" # a # ", " -- b\n", "\n# c #\n"));
            }
            if (piece.isToken()) {
                text.append(source.text(piece.span()))
                        .append(plain.startsWith("=", piece.span().end()) ? "" : gaps.get(random.nextInt(gaps.size())));
            }
        }
        return text.toString();
    }
}
