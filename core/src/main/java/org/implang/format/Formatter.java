package org.implang.format;

import java.util.List;
import org.implang.parser.Parser;
import org.implang.parser.lexer.Piece;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;

/** Formats a program, and checks that it has stayed the same one. */
public final class Formatter {
    /** The layout would change what the text means. No text is known that does this. */
    public static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal() {
            super("its meaning depends on its layout, so it is left as it is", null, false, false);
        }
    }

    private Formatter() {}

    /** Throws a {@link SyntaxException} if the text does not parse. */
    public static String format(SourceText source, Options asked) {
        Options options = asked.checkingNotes(true);
        SyntaxTree program = Parser.parse(source, options);
        List<Piece> pieces = Parser.pieces(source, program);
        SourceText result = new SourceText(source.name(), new Lines(source, new Spacing(program)).write(pieces));
        try {
            SyntaxTree again = Parser.parse(result, options);
            if (again.dialect() == program.dialect()
                    && again.options().equals(program.options())
                    && essence(Parser.pieces(result, again)).equals(essence(pieces))) {
                return result.text();
            }
        } catch (SyntaxException _) {
            // It is refused like any other change.
        }
        throw new Refusal();
    }

    private static List<String> essence(List<Piece> pieces) {
        return pieces.stream()
                .map(it -> it.kind() + Lines.LATER_LINE.matcher(it.text()).replaceAll(""))
                .toList();
    }
}
