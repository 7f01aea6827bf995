package org.implang.syntax;

import java.util.List;

/**
 * A parsed text.
 *
 * @param assignSymbol how the text writes its first assignment, so that a trace can write it the same way
 * @param alsoWhile whether the text was taken for {@code imp}, but is also valid in the dialect {@code while}
 */
public record Program(
        List<Command> commands, Dialect dialect, String assignSymbol, List<Warning> warnings, boolean alsoWhile) {}
