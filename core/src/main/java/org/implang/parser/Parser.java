package org.implang.parser;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.implang.parser.decoding.Header;
import org.implang.parser.decoding.NotText;
import org.implang.parser.grammar.ExpressionParser;
import org.implang.parser.grammar.Grammar;
import org.implang.parser.lexer.Piece;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** Parses a text in a given dialect, or finds the dialect that it is in. A null dialect asks for that. */
public final class Parser {
    private Parser() {}

    /** An expression, and the dialect that it was read in. */
    public record ParsedExpr(Expr expr, Dialect dialect, List<Diagnostic> warnings) {}

    /**
     * Parses a program.
     *
     * @throws SyntaxException for its first error
     */
    public static SyntaxTree parse(SourceText source, Options asked) {
        Header header = Header.of(source.text());
        Options options =
                asked.orElse(header.options()).orElse(Options.of(source.isNamed(".pure") ? Dialect.IMPURE : null));
        Dialect dialect = options.dialect();
        NotText.refuse(source.text(), Objects.requireNonNullElse(dialect, Dialect.IMP));
        return (dialect == null ? Detection.parse(source, options) : parseOrSuggest(source, dialect, options))
                .under(options, header.warnings());
    }

    public static SyntaxTree parse(String text, @Nullable Dialect dialect) {
        return parse(new SourceText("", text), Options.of(dialect));
    }

    /** Parses as much as it can of any text. The program lists every independent error. */
    public static SyntaxTree parseWhatever(SourceText source, Options asked) {
        try {
            return parse(source, asked);
        } catch (SyntaxException first) {
            SyntaxTree rest = first.diagnostic().span() == null || first.extent() == SyntaxException.Extent.TEXT
                    ? SyntaxTree.of(List.of(), List.of(), first.dialect())
                    : Grammar.parse(
                                    source,
                                    first.dialect(),
                                    asked.orElse(Header.of(source.text()).options()),
                                    Grammar.Mode.RECOVER)
                            .program();
            List<Diagnostic> errors = Stream.concat(
                            Stream.of(first.diagnostic()),
                            rest.errors().stream().skip(1))
                    .toList();
            return new SyntaxTree(
                    rest.functions(),
                    rest.commands(),
                    rest.dialect(),
                    asked.dialect() == null,
                    asked,
                    rest.spellings(),
                    rest.comments(),
                    rest.groups(),
                    rest.warnings(),
                    errors);
        }
    }

    /** The program, if the text is one in this dialect. */
    public static Optional<SyntaxTree> tryIn(SourceText source, Dialect dialect) {
        try {
            return Optional.of(Grammar.parse(source, dialect, Options.NONE, Grammar.Mode.ASKED))
                    .filter(Grammar.Parsed::plausible)
                    .map(Grammar.Parsed::program);
        } catch (SyntaxException _) {
            return Optional.empty();
        }
    }

    /** The pieces of the text that a program has been parsed from. */
    public static List<Piece> pieces(SourceText source, SyntaxTree program) {
        return Grammar.parse(source, program.dialect(), program.options(), Grammar.Mode.FORMAT)
                .pieces();
    }

    /** Parses a text that is one expression, as the REPL and the debugger take. A semicolon may follow it. */
    public static ParsedExpr parseExpression(String text, @Nullable Dialect dialect) {
        NotText.refuse(text, Objects.requireNonNullElse(dialect, Dialect.IMP));
        SyntaxException furthest = null;
        for (Dialect candidate : dialect == null ? List.of(Dialect.values()) : List.of(dialect)) {
            try {
                return expressionIn(new SourceText("", text), candidate);
            } catch (SyntaxException error) {
                furthest = furthest == null || error.reach() > furthest.reach() ? error : furthest;
            }
        }
        throw Objects.requireNonNull(furthest);
    }

    /**
     * Parses the end of a text, from an offset on, as a condition: in the notation of notes or of {@code imp}, whichever fits. If both
     * do, the program's dialect decides.
     */
    public static Expr parseCondition(String text, int from, Dialect ofProgram) {
        SourceText padded = new SourceText("", " ".repeat(from) + text.substring(from));
        SyntaxException furthest = null;
        for (Dialect dialect : ofProgram == Dialect.WHILE
                ? List.of(Dialect.WHILE, Dialect.IMP)
                : List.of(Dialect.IMP, Dialect.WHILE)) {
            try {
                return wholeOf(
                        Grammar.tokensOf(padded, dialect),
                        dialect == Dialect.WHILE ? ExpressionParser::formulaAlone : ExpressionParser::condition);
            } catch (SyntaxException error) {
                furthest = furthest == null || error.reach() > furthest.reach() ? error : furthest;
            }
        }
        throw Objects.requireNonNull(furthest);
    }

    /** Whether the first line of the text sets an option. */
    public static boolean setsOptions(SourceText source) {
        return !Header.of(source.text()).options().equals(Options.NONE);
    }

    /** Whether the first token of the text is {@code else}, so that it can only continue an {@code if}. */
    public static boolean startsWithElse(String text) {
        Tokens tokens = new Tokens(new SourceText("", text), Dialect.WHILE);
        return tokens.at("else") && !tokens.afterPlace(tokens.current()).isAny(Set.of("=", ":="));
    }

    /** Whether the text starts to define a function, and ends before the brace that closes it. It may hold any slips. */
    public static boolean endsInsideFunction(String text) {
        int depth = 0;
        boolean inside = false;
        Tokens tokens = new Tokens(new SourceText("", text), Dialect.IMP);
        while (!tokens.current().endsText()) {
            Token token = tokens.advance();
            inside |= token.is("function")
                    && tokens.current().kind() == Token.Kind.NAME
                    && tokens.after(tokens.current()).is("(");
            depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
            inside &= !(token.is("}") && depth <= 0);
        }
        return inside;
    }

    private static ParsedExpr expressionIn(SourceText source, Dialect dialect) {
        Tokens tokens = Grammar.tokensOf(source, dialect);
        return new ParsedExpr(wholeOf(tokens, ExpressionParser::condition), dialect, tokens.warnings());
    }

    private static Expr wholeOf(Tokens tokens, Function<ExpressionParser, Expr> reader) {
        Expr expr = Grammar.guardStack(tokens.dialect(), () -> reader.apply(new ExpressionParser(tokens)));
        tokens.accept(";");
        if (!tokens.atEnd()) {
            throw tokens.expected("the end of the expression");
        }
        return expr;
    }

    private static SyntaxTree parseOrSuggest(SourceText source, Dialect dialect, Options options) {
        try {
            return Grammar.parse(source, dialect, options, Grammar.Mode.ASKED).program();
        } catch (SyntaxException error) {
            for (Dialect other : Dialect.values()) {
                if (other != dialect && tryIn(source, other).isPresent()) {
                    String own = error.diagnostic().hint() == null
                            ? ""
                            : error.diagnostic().hint() + "; ";
                    throw error.with(error.diagnostic()
                            .withHint(own + "the text is valid as it stands with --dialect " + other.id()));
                }
            }
            throw error;
        }
    }
}
