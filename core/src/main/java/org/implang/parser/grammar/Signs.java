package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.parser.hints.Unsupported;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Names;
import org.implang.syntax.SourceText;

/** What a text that parses in no dialect shows of the one that its author meant. */
public final class Signs {
    private boolean colonEquals;
    private boolean plainEquals;
    private boolean headers;

    /** {@code then} or a loop's {@code do}, before a brace and before anything else. */
    private boolean wordBeforeBrace;

    private boolean wordBeforeCommand;
    private boolean textbookLoop;
    private boolean ofFdint;
    private boolean ofImp;
    private boolean thenOrDo;
    private boolean courseWord;
    private boolean procedure;
    private boolean misspeltWord;

    /** Whether an {@code if} or {@code while} reaches a {@code :=} with no word or brace before it. */
    private boolean assignsInHeader;

    private boolean bracedBody;
    private int openBraces;

    /** The closing words, and the words such as {@code begin} that take one in either style. */
    private int closingWords;

    private int blockWords;

    /** The names of the text's functions and procedures. */
    private final Set<String> defined = new HashSet<>();

    private boolean branches;
    private boolean guarded;

    private final boolean namedImp;

    /** Most texts never need them. */
    static Supplier<Signs> lazily(SourceText source) {
        List<Signs> made = new ArrayList<>(1);
        return () -> {
            if (made.isEmpty()) {
                made.add(new Signs(source));
            }
            return made.getFirst();
        };
    }

    public Signs(SourceText source) {
        namedImp = source.isNamed(".imp");
        boolean inHeader = false;
        boolean inProcedure = false;
        // This dialect's lexer knows the most kinds of comment, and its words in any letter case.
        for (Tokens tokens = new Tokens(source, Dialect.WHILE);
                !tokens.atEnd() && tokens.current().kind() != Kind.UNCLOSED; ) {
            Token before = tokens.previous();
            Token token = tokens.advance();
            boolean wasInHeader = inHeader;
            if (token.is("if") || token.is("while")) {
                headers = true;
                inHeader = true;
            } else if (inHeader && (token.is("then") || token.is("do"))) {
                wordBeforeBrace |= tokens.at("{");
                wordBeforeCommand |= !tokens.at("{");
                textbookLoop |= token.is("do") && !tokens.at("{");
                inHeader = false;
            } else if (token.is("do") || (inHeader && (token.is("->") || token.is("→")))) {
                // A guarded command takes a closing word in either style.
                blockWords++;
                wordBeforeCommand |= token.is("do") ? leadsToArrow(tokens) : openBraces == 0;
                textbookLoop |= wordBeforeCommand;
                guarded |= wordBeforeCommand;
                inHeader = false;
            } else if (inHeader && token.is(":=")) {
                assignsInHeader = true;
                inHeader = false;
            } else if (inHeader && isMisspeltThenOrDo(before, token, tokens.current())) {
                misspeltWord = true;
                inHeader = false;
            } else if (token.is("{") || token.is(";")) {
                bracedBody |= inHeader && token.is("{");
                inHeader &= before.kind() == Kind.NAME && token.is("{") && before.touches(token);
            }
            colonEquals |= token.is(":=");
            branches |= tokens.at("{") && (token.is("par") || token.is("atomic"));
            if (before.is("function") || before.text().equalsIgnoreCase("procedure")) {
                defined.add(token.text());
            }
            openBraces += token.is("{") ? 1 : token.is("}") ? -1 : 0;
            inProcedure |= token.is("procedure");
            procedure |= inProcedure && before.is(")") && (token.is("is") || token.is("begin"));
            courseWord |= Unsupported.startsCommand(token, tokens)
                    || (token.is("{") && !wasInHeader && startsNote(before, tokens));
            thenOrDo |= token.is("then") || token.is("do");
            noteCourseWord(token, tokens);
            plainEquals |= token.is("=") && !inHeader;
            ofFdint |= token.text().startsWith("endif")
                    || (token.is("<")
                            && tokens.at("-")
                            && tokens.after(tokens.current()).is(">"));
            ofImp |= token.is("print")
                    || token.is("int")
                    || token.is("for")
                    || token.is("function")
                    || (token.is("++") && tokens.at(";"));
        }
        // In imp a body with no brace is a slip in the braces, if the text has any.
        boolean lacksWord = assignsInHeader && !bracedBody && openBraces == 0 && !plainEquals;
        wordBeforeCommand |= procedure || ((courseWord || misspeltWord || lacksWord) && colonEquals);
        textbookLoop |= (misspeltWord || lacksWord) && colonEquals;
    }

    /** Whether a name stands between the end of a condition and the start of a body. */
    private static boolean isMisspeltThenOrDo(Token before, Token token, Token next) {
        boolean afterOperand = before.kind() == Kind.NAME
                || before.kind() == Kind.NUMERAL
                || before.isAny(Set.of(")", "true", "false"));
        return afterOperand
                && !next.isAny(Set.of(":=", "=", "++", "--", "["))
                && (token.is("od")
                        || (token.kind() == Kind.NAME && Names.similar(token.text(), List.of("then", "do")) != null));
    }

    /** Whether the brace just read stands where no body can, and holds no command. */
    private static boolean startsNote(Token before, Tokens rest) {
        boolean afterCommand = before.kind() == Kind.END
                || before.is(";")
                || before.is("}")
                || before.kind() == Kind.NAME
                || before.kind() == Kind.NUMERAL;
        Token second = rest.after(rest.current());
        return afterCommand
                && second.isAny(Set.of("<", "<=", ">", ">=", "=", "≤", "≥", "!=", "<>"))
                && Notes.holdsNoCommand(rest, rest.previous());
    }

    private void noteCourseWord(Token token, Tokens rest) {
        String word = token.isAny(Keywords.CLOSING)
                ? "end"
                : Keywords.OF_COURSES.getOrDefault(token.text().toLowerCase(Locale.ROOT), "");
        if (token.kind() == Kind.STRING || word.isEmpty() || rest.at(":=") || rest.at("=")) {
            return;
        }
        boolean beforeCommand = rest.current().kind() == Kind.NAME
                || rest.current().isAny(Set.of("if", "while", "skip", "read", "(", "{"));
        closingWords += word.equals("end") ? 1 : 0;
        blockWords += beforeCommand && Set.of("begin", "in", "is").contains(word) ? 1 : 0;
        courseWord |= (beforeCommand
                        && Set.of("begin", "repeat", "until", "procedure", "let")
                                .contains(word))
                || (word.equals("for") && rest.after(rest.current()).is(":="));
    }

    private static boolean leadsToArrow(Tokens rest) {
        Token token = rest.current();
        while (!token.endsText() && !token.isAny(Set.of(":=", ";", "{", "do", "->", "→"))) {
            token = rest.after(token);
        }
        return token.is("->") || token.is("→");
    }

    boolean defines(String name) {
        return defined.contains(name);
    }

    /** Whether the text has a {@code par} or an {@code atomic} before a brace. */
    boolean hasBranches() {
        return branches;
    }

    boolean hasColonEquals() {
        return colonEquals;
    }

    boolean hasBlockWord() {
        return blockWords > 0;
    }

    boolean hasSpareClosingWord() {
        return closingWords > blockWords;
    }

    /** Whether the dialect {@code while} is worth blaming at all. */
    boolean mayBeWhile() {
        return colonEquals || thenOrDo || procedure || guarded;
    }

    /** How strongly the signs speak against a dialect. */
    public int against(Dialect dialect) {
        boolean words = wordBeforeBrace || wordBeforeCommand;
        int ofWords = wordBeforeCommand ? 2 : wordBeforeBrace ? 1 : 0;
        int forColon = plainEquals && !colonEquals ? 1 : 0;
        int forPlain = colonEquals && !plainEquals ? 1 : 0;
        int named = namedImp && !words ? 1 : 0;
        return switch (dialect) {
            case IMP -> ofWords;
            case IMPURE -> ofWords + forPlain + named;
            case EOLI, RCL -> ofWords + forColon + named;
            case FDINT ->
                (words || ofFdint ? 0 : 1)
                        + 2 * forPlain
                        + (ofFdint ? 0 : named + (textbookLoop || ofImp ? 3 : wordBeforeBrace ? 1 : 0));
            case WHILE ->
                mayBeWhile() ? (headers && !words ? 1 : 0) + (textbookLoop ? 0 : forColon) + named : Integer.MAX_VALUE;
        };
    }
}
