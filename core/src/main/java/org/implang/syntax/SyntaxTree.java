package org.implang.syntax;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A parsed text.
 *
 * @param detected whether the dialect was found by trying, and not asked for
 * @param spellings how the text first writes {@code :=}, {@code print} and the like, so that a trace can write them the same way
 * @param comments each with its marks, in the order of the text
 * @param groups in the dialect {@code while}, the sequences that stand in brackets inside a longer one, inner ones first. Each runs from its first command to its last
 * @param errors if there are any, the tree lacks the commands that hold them, and must not be run
 */
public record SyntaxTree(
        List<Definition> functions,
        List<Command> commands,
        Dialect dialect,
        boolean detected,
        Options options,
        Map<String, String> spellings,
        List<Span> comments,
        List<Span> groups,
        List<Diagnostic> warnings,
        List<Diagnostic> errors) {
    /** A program that no text holds. */
    public static SyntaxTree of(List<Definition> functions, List<Command> commands, Dialect dialect) {
        return new SyntaxTree(
                functions,
                commands,
                dialect,
                false,
                Options.NONE,
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    public SyntaxTree under(Options chosen, List<Diagnostic> moreWarnings) {
        return new SyntaxTree(
                functions,
                commands,
                dialect,
                detected,
                chosen,
                spellings,
                comments,
                groups,
                Stream.concat(moreWarnings.stream(), warnings.stream()).toList(),
                errors);
    }

    public String assignSymbol() {
        return Printer.like(this).spelling(":=");
    }

    public boolean isEmpty() {
        return functions.isEmpty() && commands.isEmpty();
    }

    /** The clauses and the body of each function, and then the top level. */
    public List<List<Command>> bodies() {
        return Stream.concat(functions.stream().flatMap(it -> Stream.of(it.clauses(), it.body())), Stream.of(commands))
                .toList();
    }
}
