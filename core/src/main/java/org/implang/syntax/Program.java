package org.implang.syntax;

import java.util.List;
import java.util.stream.Stream;

/**
 * A parsed text.
 *
 * @param detected whether the dialect was found by trying, and not asked for
 * @param assignSymbol how the text writes its first assignment, so that a trace can write it the same way
 * @param comments each with its marks, in the order of the text
 * @param errors if there are any, the tree lacks the commands that hold them, and must not be run
 */
public record Program(
        List<Definition> functions,
        List<Command> commands,
        Dialect dialect,
        boolean detected,
        String assignSymbol,
        List<Span> comments,
        List<Diagnostic> warnings,
        List<Diagnostic> errors) {
    /** A program that no text holds. */
    public static Program of(List<Definition> functions, List<Command> commands, Dialect dialect) {
        return new Program(
                functions,
                commands,
                dialect,
                false,
                Notation.of(dialect).assignSymbols().getFirst(),
                List.of(),
                List.of(),
                List.of());
    }

    public boolean isEmpty() {
        return functions.isEmpty() && commands.isEmpty();
    }

    /** The body of each function, and then the top level. */
    public List<List<Command>> bodies() {
        return Stream.concat(functions.stream().map(Definition::body), Stream.of(commands))
                .toList();
    }
}
