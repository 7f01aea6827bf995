package org.implang.parser;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Program;
import org.implang.syntax.Warning;
import org.jspecify.annotations.Nullable;

/** Parses a text in a given dialect, or finds the dialect that it is in. */
public final class Parser {
    private static final List<Dialect> ORIGINALS = List.of(Dialect.IMPURE, Dialect.EOLI, Dialect.RCL, Dialect.FDINT);

    private Parser() {}

    /** The dialect that the user asked for, or else the one that a file's name settles, or else null. */
    public static @Nullable Dialect settled(@Nullable Dialect asked, String fileName) {
        return asked == null && fileName.toLowerCase(Locale.ROOT).endsWith(".pure") ? Dialect.IMPURE : asked;
    }

    /**
     * Parses a program.
     *
     * @param dialect null to detect it
     * @throws SyntaxException if the text does not parse
     */
    public static Program parse(String text, @Nullable Dialect dialect) {
        NotText.refuse(text, Objects.requireNonNullElse(dialect, Dialect.IMP));
        if (dialect != null) {
            return parseOrSuggest(text, dialect);
        }
        Program program = firstThatParses(candidate -> parseIn(text, candidate));
        boolean alsoWhile = program.dialect() == Dialect.IMP
                && program.assignSymbol().equals(":=")
                && tryIn(text, Dialect.WHILE).isPresent();
        return new Program(
                program.commands(), program.dialect(), program.assignSymbol(), program.warnings(), alsoWhile);
    }

    /** An expression, and the dialect that it was read in. */
    public record Expression(Expr expr, Dialect dialect, List<Warning> warnings) {}

    /** Parses a text that is one expression, as the REPL and the debugger take. A semicolon may follow it. */
    public static Expression parseExpression(String text, @Nullable Dialect dialect) {
        NotText.refuse(text, Objects.requireNonNullElse(dialect, Dialect.IMP));
        return dialect != null
                ? expressionIn(text, dialect)
                : firstThatParses(candidate -> expressionIn(text, candidate));
    }

    /** Whether the first token of the text is {@code else}, so that it can only continue an {@code if}. */
    public static boolean startsWithElse(String text) {
        Tokens tokens = new Tokens(text, Dialect.WHILE);
        return tokens.at("else") && !tokens.afterPlace(tokens.current()).isAny(Set.of("=", ":="));
    }

    private static Expression expressionIn(String text, Dialect dialect) {
        Tokens tokens = new Tokens(text, dialect);
        Expr expr = guardStack(dialect, () -> new ExpressionParser(tokens).condition());
        tokens.accept(";");
        if (!tokens.atEnd()) {
            throw tokens.expected("the end of the expression");
        }
        return new Expression(expr, dialect, List.copyOf(tokens.warnings()));
    }

    /** If no dialect will do, throws the error of the one that read furthest, the earliest winning a tie. */
    private static <T> T firstThatParses(Function<Dialect, T> parser) {
        SyntaxException furthest = null;
        for (Dialect dialect : Dialect.values()) {
            try {
                return parser.apply(dialect);
            } catch (SyntaxException error) {
                furthest = furthest == null || error.reach() > furthest.reach() ? error : furthest;
            }
        }
        throw Objects.requireNonNull(furthest);
    }

    private static Program parseOrSuggest(String text, Dialect dialect) {
        try {
            return parseIn(text, dialect);
        } catch (SyntaxException error) {
            for (Dialect other : Dialect.values()) {
                if (other != dialect && tryIn(text, other).isPresent()) {
                    String own = error.hint() == null ? "" : error.hint() + "; ";
                    throw error.withHint(own + "the text is valid as it stands with --dialect " + other.id());
                }
            }
            throw error;
        }
    }

    /** The first place where one of the four originals would read this {@code imp} text differently. */
    public static Optional<Warning> differenceFromOriginal(String text, Program asImp) {
        Set<Warning> shared = new HashSet<>(asImp.warnings());
        return ORIGINALS.stream()
                .flatMap(dialect -> tryIn(text, dialect).stream())
                .flatMap(original -> original.warnings().stream()
                        .filter(warning -> !shared.contains(warning))
                        .map(warning -> new Warning(
                                "this is read as imp, but " + warning.message()
                                        + "; for the original's result, use --dialect "
                                        + original.dialect().id(),
                                warning.span())))
                .findFirst();
    }

    private static Optional<Program> tryIn(String text, Dialect dialect) {
        try {
            return Optional.of(parseIn(text, dialect));
        } catch (SyntaxException _) {
            return Optional.empty();
        }
    }

    private static Program parseIn(String text, Dialect dialect) {
        return guardStack(dialect, () -> switch (dialect) {
            case IMP -> new ImpGrammar(text).program();
            case IMPURE -> new ImpureGrammar(text).program();
            case EOLI -> new EoliGrammar(text).program();
            case RCL -> new RclGrammar(text).program();
            case FDINT -> new FdintGrammar(text).program();
            case WHILE -> WhileGrammar.parse(text);
        });
    }

    /** The nesting limit fits an ordinary stack, but a host may call from a thread that has little left. */
    private static <T> T guardStack(Dialect dialect, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (StackOverflowError _) {
            throw new SyntaxException(
                    "the program is nested too deeply for this thread's stack",
                    null,
                    null,
                    dialect,
                    Integer.MAX_VALUE,
                    false);
        }
    }
}
