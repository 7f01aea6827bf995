package org.implang.parser;

import org.implang.parser.Token.Kind;
import org.implang.syntax.Dialect;
import org.implang.syntax.SourceText;

/** What a text that parses in no dialect shows of the one that its author meant. */
final class Signs {
    private boolean colonEquals;
    private boolean plainEquals;
    private boolean headers;

    /** {@code then} or a loop's {@code do}, before a brace and before anything else. */
    private boolean wordBeforeBrace;

    private boolean wordBeforeCommand;
    private boolean textbookLoop;
    private boolean ofFdint;
    private boolean ofImp;
    private final boolean namedImp;

    Signs(SourceText source) {
        namedImp = source.isNamed(".imp");
        boolean inHeader = false;
        // This dialect's lexer knows the most kinds of comment, and its words in any letter case.
        for (Tokens tokens = new Tokens(source, Dialect.WHILE);
                !tokens.atEnd() && tokens.current().kind() != Kind.UNCLOSED; ) {
            Token before = tokens.previous();
            Token token = tokens.advance();
            if (token.is("if") || token.is("while")) {
                headers = true;
                inHeader = true;
            } else if (inHeader && (token.is("then") || token.is("do"))) {
                wordBeforeBrace |= tokens.at("{");
                wordBeforeCommand |= !tokens.at("{");
                textbookLoop |= token.is("do") && !tokens.at("{");
                inHeader = false;
            } else if (token.is("{") || token.is(";")) {
                inHeader &= before.kind() == Kind.NAME && token.is("{") && before.touches(token);
            }
            colonEquals |= token.is(":=");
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
    }

    /** How strongly the signs speak against a dialect. */
    int against(Dialect dialect) {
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
            case WHILE -> (headers && !words ? 1 : 0) + forColon + named;
        };
    }
}
