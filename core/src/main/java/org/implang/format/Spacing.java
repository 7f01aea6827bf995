package org.implang.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.implang.parser.lexer.Piece;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;

/** Decides whether a space stands between two tokens on a line. The tree says which signs are prefixes, and which brackets are subscripts. */
final class Spacing {
    /** Two characters that would run together into another token, or a comment's mark. */
    private static final Set<String> FUSING =
            Set.of("--", "++", "(*", "*)", "/*", "//", "{-", "&&", "!=", "<-", "/\\", "\\/");

    private static final Set<String> LIST_WORDS =
            Set.of("print", "read", "write", "output", "input", "assert", "assume", "await");

    private final Dialect dialect;

    /** Offsets in the text. */
    private final Set<Integer> calls = new HashSet<>();

    private final Set<Integer> prefixStarts = new HashSet<>();

    private final Set<Integer> arrayEnds = new HashSet<>();
    private final Set<Integer> postfixEnds = new HashSet<>();
    private final Set<Integer> referenceParameters = new HashSet<>();

    /** The {@code ?} and {@code ..} that wait for their {@code :}, and the open square brackets. In a slice, the bracket ends the wait. */
    private final Deque<String> waiting = new ArrayDeque<>();

    private Piece previous = new Piece(Piece.Kind.SYMBOL, "", Span.NONE);
    private Piece beforePrevious = previous;

    Spacing(SyntaxTree program) {
        this.dialect = program.dialect();
        program.bodies().forEach(this::note);
        program.functions()
                .forEach(function -> function.signature().parameters().stream()
                        .filter(Signature.Parameter::byReference)
                        .forEach(it -> referenceParameters.add(it.span().start())));
    }

    private void note(List<Command> block) {
        Command.walk(block, command -> {
            if (command instanceof Command.Increment it) {
                if (it.span().start() == it.target().span().start()) {
                    postfixEnds.add(it.span().end());
                } else {
                    prefixStarts.add(it.span().start());
                }
            }
        });
        Command.walkExpressions(block, expr -> {
            switch (expr) {
                case Expr.Call it
                when it.name().equals(Builtin.FACTORIAL.id()) ->
                    postfixEnds.add(it.span().end());
                case Expr.Call _, Expr.Length _ -> calls.add(expr.span().start());
                case Expr.Element it -> arrayEnds.add(it.array().span().end());
                case Expr.Indexing it -> arrayEnds.add(it.array().span().end());
                case Expr.Slice it -> arrayEnds.add(it.array().span().end());
                case Expr.Negation _, Expr.Reference _ ->
                    prefixStarts.add(expr.span().start());
                default -> {}
            }
        });
    }

    /** Is told of every piece, after it has been written. */
    void pass(Piece piece) {
        if (piece.is("?") || piece.is("..") || piece.is("[")) {
            waiting.push(piece.text());
        } else if (piece.is(":")) {
            waiting.poll();
        } else if (piece.is("]") && "..".equals(waiting.poll())) {
            waiting.poll();
        }
        if (piece.isToken()) {
            beforePrevious = previous;
            previous = piece;
        }
    }

    boolean separates(Piece next, boolean opensBody, boolean afterBody) {
        String seam = previous.text().substring(Math.max(0, previous.text().length() - 1))
                + next.text().charAt(0);
        return !touches(next, opensBody, afterBody) || FUSING.contains(seam);
    }

    private boolean touches(Piece next, boolean opensBody, boolean afterBody) {
        boolean touched = previous.span().end() == next.span().start();
        if (next.is(",")
                || next.is(";")
                || next.is(")")
                || next.is("]")
                || next.is("..")
                || previous.is("..")
                || previous.is("(")
                || previous.is("[")) {
            return true;
        } else if (next.is("}") || previous.is("{")) {
            // Braces hold an array in one dialect, and a note in another.
            return afterBody
                    ? previous.is("{")
                    : dialect == Dialect.FDINT || previous.text().equals(next.text());
        } else if (isPrefix(previous)
                || (previous.is("&") && referenceParameters.contains(next.span().start()))
                || (postfixEnds.contains(next.span().end()) && next.kind() == Piece.Kind.SYMBOL)) {
            return true;
        } else if (next.is("(") && !opensBody) {
            return calls.contains(previous.span().start())
                    || beforePrevious.is("function")
                    || beforePrevious.text().equalsIgnoreCase("procedure")
                    || (touched && LIST_WORDS.contains(previous.text().toLowerCase(Locale.ROOT)));
        } else if (next.is("[") || next.is("{")) {
            return !opensBody
                    && (arrayEnds.contains(previous.span().end())
                            || (next.is("[")
                                    && dialect != Dialect.WHILE
                                    && (previous.is("]") || previous.is("int") || previous.is("bool"))));
        }
        return next.is(":")
                ? "..".equals(waiting.peek())
                : next.is("=")
                        && touched
                        && previous.kind() == Piece.Kind.SYMBOL
                        && previous.text().matches("[-+*/%&|]|<<|>>");
    }

    private boolean isPrefix(Piece token) {
        return token.kind() == Piece.Kind.SYMBOL
                && (prefixStarts.contains(token.span().start())
                        || (Set.of("!", "¬", "~", "∀", "∃").contains(token.text())
                                && !postfixEnds.contains(token.span().end())));
    }
}
