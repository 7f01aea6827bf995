package org.implang.syntax;

import java.util.List;
import java.util.Map;

/** Writes a tree as text, in any dialect whose grammar has the tree's constructs. */
public record Printer(Dialect dialect, Map<String, String> spellings, Map<Span, String> loopNames) {
    /** No limit on the length of a line. */
    public static final int WHOLE = Integer.MAX_VALUE;

    public Printer(Dialect dialect) {
        this(dialect, Map.of(), Map.of());
    }

    /** The same, but it writes these names for the loops at these places. */
    public Printer abbreviating(Map<Span, String> names) {
        return new Printer(dialect, spellings, names);
    }

    /** How to write a word or symbol that has several spellings. */
    String spelling(String usual) {
        return spellings.getOrDefault(
                usual, usual.equals(":=") ? Notation.of(dialect).assignSymbols().getFirst() : usual);
    }

    /** Writes commands the way that this program does. */
    public static Printer like(SyntaxTree program) {
        return new Printer(program.dialect(), program.spellings(), Map.of());
    }

    /** The functions, and then the commands. */
    public String program(SyntaxTree program) {
        StringBuilder out = new StringBuilder();
        for (Definition function : program.functions()) {
            new CommandPrinter(this, out, WHOLE, false).function(function);
            out.append(dialect == Dialect.WHILE ? ";\n\n" : "\n\n");
        }
        return out + program(program.commands());
    }

    /** A command a line, indented, as in a file. */
    public String program(List<Command> commands) {
        StringBuilder out = new StringBuilder();
        new CommandPrinter(this, out, WHOLE, false).sequence(commands);
        return commands.isEmpty() ? "" : out.append('\n').toString();
    }

    /** All on one line. Past {@code limit} characters it ends in an ellipsis, and the rest is never looked at. */
    public String line(Iterable<Command> commands, int limit) {
        StringBuilder out = new StringBuilder();
        new CommandPrinter(this, out, limit, true).sequence(commands);
        return cut(out, limit);
    }

    public String expression(Expr expr, int limit) {
        StringBuilder out = new StringBuilder();
        new ExpressionPrinter(dialect, out, limit).print(expr);
        return cut(out, limit);
    }

    /** The text, or as much of it as fits in {@code limit} characters with an ellipsis. */
    public static String cut(CharSequence text, int limit) {
        if (text.length() <= limit) {
            return text.toString();
        }
        int end = Character.isLowSurrogate(text.charAt(limit - 1)) ? limit - 2 : limit - 1;
        return text.subSequence(0, end) + "…";
    }
}
