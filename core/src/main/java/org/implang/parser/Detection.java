package org.implang.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.implang.parser.grammar.Grammar;
import org.implang.parser.grammar.Signs;
import org.implang.parser.lexer.Release;
import org.implang.syntax.Command;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.LineMap;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;

/** Finds the dialect of a text: the first of those that parse it with the oldest syntax, or if none does, the one that its author seems to have meant. */
final class Detection {
    private Detection() {}

    static SyntaxTree parse(SourceText source, Options options) {
        List<SyntaxException> errors = new ArrayList<>();
        Grammar.Parsed withAdditions = null;
        for (Dialect dialect : Dialect.values()) {
            try {
                Grammar.Parsed parsed = Grammar.parse(source, dialect, options, Grammar.Mode.DETECT);
                if (parsed.release() == Release.FIRST) {
                    return hasLineComments(parsed.program(), source)
                            ? asWhile(source, options).orElse(parsed.program())
                            : parsed.program();
                }
                if (parsed.plausible()
                        && (withAdditions == null
                                || parsed.release().isBefore(withAdditions.release())
                                || (parsed.release() == withAdditions.release() && hasNotes(parsed.program())))) {
                    withAdditions = parsed;
                }
            } catch (SyntaxException error) {
                errors.add(error);
            }
        }
        if (withAdditions == null) {
            throw likeliest(errors, source, options);
        }
        return withAdditions.program();
    }

    /** In {@code imp}, the note <code>{ x = 1 }</code> would be a block with an assignment. */
    private static boolean hasNotes(SyntaxTree program) {
        boolean[] found = {false};
        Command.walk(program.commands(), command -> found[0] |= command instanceof Command.Note);
        return found[0];
    }

    /** Whether the {@code #} that closes one of EOLI's comments looks like the start of a line comment. */
    private static boolean hasLineComments(SyntaxTree program, SourceText source) {
        return program.dialect() == Dialect.EOLI
                && program.comments().stream().anyMatch(comment -> {
                    LineMap lines = source.lines();
                    int closer = comment.end() - 1;
                    return source.text().charAt(comment.start()) == '#'
                            && lines.startsLine(closer)
                            && lines.text(lines.line(closer)).strip().length() > 1;
                });
    }

    private static Optional<SyntaxTree> asWhile(SourceText source, Options options) {
        try {
            return Optional.of(Grammar.parse(source, Dialect.WHILE, options, Grammar.Mode.DETECT)
                    .program());
        } catch (SyntaxException _) {
            return Optional.empty();
        }
    }

    /** Of the dialects with the fewest signs against them, the one with the fewest errors; then the one that read furthest; then the first. */
    private static SyntaxException likeliest(List<SyntaxException> errors, SourceText source, Options options) {
        Signs signs = new Signs(source);
        int least = errors.stream()
                .mapToInt(error -> signs.against(error.dialect()))
                .min()
                .orElseThrow();
        SyntaxException best = null;
        int fewest = Integer.MAX_VALUE;
        for (SyntaxException error : errors) {
            if (error.extent() == SyntaxException.Extent.TEXT && !error.isIncomplete()) {
                return error;
            }
            if (signs.against(error.dialect()) == least) {
                int count = Grammar.parse(source, error.dialect(), options, Grammar.Mode.RECOVER)
                        .program()
                        .errors()
                        .size();
                if (best == null || count < fewest || (count == fewest && error.reach() > best.reach())) {
                    best = error;
                    fewest = count;
                }
            }
        }
        Diagnostic found = Objects.requireNonNull(best).diagnostic();
        return best.dialect() == Dialect.IMP || found.hint() != null
                ? best
                : best.with(found.withHint(
                        "the text was read as the dialect " + best.dialect().id() + "; --dialect names another"));
    }
}
