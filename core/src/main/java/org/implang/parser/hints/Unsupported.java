package org.implang.parser.hints;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Dialect;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** Names what some course's IMP has and the dialect {@code while} lacks, when a parse fails at it. */
public final class Unsupported {
    private record Lack(String what, @Nullable String hint) {}

    private static final Lack ARRAYS =
            new Lack("arrays", "the dialect imp has them: `a = [1, 2]; while a[0] < 5 { a[0]++; }`");
    private static final Lack ELSE_IF = new Lack(
            "one word for `else if`", "write `else if`; where bodies have closing words, each `if` needs its own");
    private static final Lack LOCAL = new Lack("this form of local variable", "write `let x := 0 in ... end`");
    private static final String IN_IMP = "the dialect imp has that";

    private static final Map<String, Lack> WORDS = Map.ofEntries(
            Map.entry("cobegin", new Lack("`cobegin`", "write `c1 par c2`")),
            Map.entry("spawn", new Lack("threads (`spawn`)", "run commands side by side with `par`")),
            Map.entry("try", new Lack("exceptions (`try`)", null)),
            Map.entry("throw", new Lack("exceptions (`throw`)", null)),
            Map.entry("raise", new Lack("exceptions (`raise`)", null)),
            Map.entry("match", new Lack("pattern matching (`match`)", "use `if` and `else if`")),
            Map.entry("case", new Lack("`case`", "use `if` and `else if`")),
            Map.entry("goto", new Lack("`goto`", "use `while`")),
            Map.entry("downto", new Lack("`downto`", "count down with `while`")),
            Map.entry("array", ARRAYS),
            Map.entry("loop", new Lack("`loop`", "write `for i := 1 to n do ...`")),
            Map.entry("div", new Lack("`div`", "`/` rounds down")),
            Map.entry("elif", ELSE_IF),
            Map.entry("elsif", ELSE_IF),
            Map.entry("elseif", ELSE_IF),
            Map.entry("local", LOCAL),
            Map.entry("newvar", LOCAL),
            Map.entry("call", new Lack("`call`", "a procedure is called by its name alone: `p(x; y)`")),
            Map.entry("proc", new Lack("`proc`", "write `procedure p(val x, res y) is ... end`")),
            Map.entry("return", new Lack("`return`", "give a procedure a result parameter, or use the dialect imp")),
            Map.entry(
                    "function",
                    new Lack("`function`", "write a `procedure` with a result parameter, or use the dialect imp")),
            Map.entry("break", new Lack("`break`", IN_IMP)),
            Map.entry("continue", new Lack("`continue`", IN_IMP)));

    private Unsupported() {}

    /** The words that are a sign of some course's IMP, and that no habit from another language explains. */
    private static final Set<String> OF_COURSES_ONLY =
            Set.of("par", "cobegin", "spawn", "try", "throw", "raise", "goto", "newvar", "local");

    private static final Set<String> IN_NO_DIALECT = Set.of("spawn", "try", "throw", "raise", "proc");

    /** Whether the word just read starts a command that only some course's IMP has, and is no variable. */
    public static boolean startsCommand(Token word, Tokens rest) {
        return word.kind() == Kind.NAME
                && OF_COURSES_ONLY.contains(word.text().toLowerCase(Locale.ROOT))
                && (rest.current().kind() == Kind.NAME
                        || rest.current().kind() == Kind.NUMERAL
                        || rest.current().isAny(Set.of("if", "while", "skip", "(", "{")));
    }

    /** The error, or a better one. The tokens must stand where it arose. */
    public static SyntaxException named(SyntaxException error, Tokens tokens) {
        if (error.extent() == SyntaxException.Extent.TEXT
                || !(error.diagnostic().reason().startsWith("expected")
                        || tokens.current().kind() == Kind.INVALID)) {
            return error;
        }
        Token first = tokens.firstOfCommand();
        boolean readAsCall = tokens.after(first).is("(") && tokens.at(":=");
        Token at = (first.equals(tokens.previous()) || readAsCall) && !tokens.at("=") && ofWord(first) != null
                ? first
                : tokens.current();
        Lack lack = ofWord(at) != null ? ofWord(at) : ofSymbol(tokens);
        return lack == null
                ? error
                : tokens.errorAt(at.span(), "the dialect while does not support " + lack.what(), lack.hint());
    }

    /** The same for what no dialect has, in a command that starts with {@code first}. */
    public static SyntaxException inAnyDialect(SyntaxException error, Token first, Tokens tokens) {
        if (tokens.dialect() == Dialect.WHILE
                || error.extent() != SyntaxException.Extent.COMMAND
                || !error.diagnostic().reason().startsWith("expected")) {
            return error;
        }
        Token word = tokens.previous().is("spawn") ? tokens.previous() : first;
        Lack lack = ofWord(word);
        Token next = tokens.after(word);
        return lack != null
                        && word.isAny(IN_NO_DIALECT)
                        && (next.kind() == Kind.NAME || next.kind() == Kind.NUMERAL || next.is("{"))
                ? tokens.errorAt(
                        word.span(),
                        "the dialect " + tokens.dialect().id() + " does not support " + lack.what(),
                        word.is("proc") ? "write `function p() { ... }`" : lack.hint())
                : error;
    }

    private static @Nullable Lack ofWord(Token token) {
        return token.kind() == Kind.NAME ? WORDS.get(token.text().toLowerCase(Locale.ROOT)) : null;
    }

    private static @Nullable Lack ofSymbol(Tokens tokens) {
        Token before = tokens.previous();
        boolean wantsOperand = before.isAny(Set.of(":=", "=", ",", "+", "in"));
        if (followsEnd(tokens)) {
            return new Lack(
                    "`end " + tokens.firstOfCommand().text() + "`",
                    "write it as one word, `end" + tokens.firstOfCommand().text() + "`");
        } else if (tokens.at(":") && tokens.after(tokens.current()).kind() == Kind.NAME) {
            return new Lack("types after names", "every variable is an integer, so `var x` is enough");
        } else if (before.is("end")
                && tokens.source().text().startsWith(".", tokens.current().start())) {
            return new Lack("a full stop at the end", "remove it");
        } else if (tokens.at("[") && (wantsOperand || before.kind() == Kind.NAME)) {
            return ARRAYS;
        } else if (tokens.at("{") && wantsOperand) {
            return new Lack("sets", "the dialect imp has arrays");
        } else if (tokens.at("(") && before.kind() == Kind.NAME && before.touches(tokens.current())) {
            return new Lack(
                    "calls in expressions",
                    "a procedure gives its results to variables: `" + before.text() + "(x; y)`");
        }
        return null;
    }

    /** Whether the faulty command is the second word of {@code end if} or {@code end while}. */
    private static boolean followsEnd(Tokens tokens) {
        Token first = tokens.firstOfCommand();
        return (first.is("if") || first.is("while"))
                && tokens.source().text().regionMatches(true, first.start() - 4, "end ", 0, 4)
                && (first.equals(tokens.previous())
                        || tokens.source().text().substring(first.span().end()).matches("(?s)[ \\t]*[\\r\\n].*"));
    }
}
