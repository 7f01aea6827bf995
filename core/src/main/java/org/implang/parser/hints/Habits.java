package org.implang.parser.hints;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.parser.lexer.Advice;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Recognises what people write out of habit from Python, Java, C and JavaScript, and gives the IMP way. */
final class Habits {
    /** How far before and after an error a habit is looked for. */
    private static final int REACH = 160;

    /**
     * A habit explains an error that falls on the text that it matches, or right after it. In a pattern a space is any white space within a line, and NAME and END are a name and the end of the line.
     *
     * @param hint may use the pattern's groups, as {@code $1}
     * @param fix what the whole match should be, if that is certain
     */
    private record Habit(
            Pattern pattern, String hint, @Nullable String fix) {
        Habit(String pattern, String hint) {
            this(pattern, hint, null);
        }

        Habit(String pattern, String hint, @Nullable String fix) {
            this(
                    Pattern.compile(pattern.replace(" ", "[ \\t]*")
                            .replace("END", "[\\r\\n#]|\\z")
                            .replace("NAME", "[\\p{IsL}_][\\p{IsL}0-9_]*")),
                    hint,
                    fix);
        }
    }

    private static final List<Habit> HABITS = List.of(
            new Habit(
                    "^for \\(? (NAME) in range \\( ([^,]+?) , ([^,]+?) (?:,.*)?\\)(?= (?:[:{]|END))",
                    "write `for ($1 = $2; $1 < $3; $1++) { ... }`"),
            new Habit(
                    "^for \\(? (NAME) in range \\( (.+?) \\)(?= (?:[:{]|\\) \\{|END))",
                    "write `for ($1 = 0; $1 < $2; $1++) { ... }`"),
            new Habit(
                    "^for \\(? (?:NAME\\s)?(NAME) (?:\\bin\\b|\\bof\\b|:) (NAME)",
                    "count through it: `for (i = 0; i < len($2); i++) { $1 = $2[i]; ... }`"),
            new Habit(
                    "^(?:def|fun|fn|func|proc|procedure|sub|void|(?:(?:public|private|static)\\s+)*(?:int|long|bool|boolean|void)(?:\\[])*)\\s+(NAME) \\(([^()]*)\\)",
                    "write `function $1($2) { ... }`"),
            new Habit("^(?:elif|elsif|elseif)\\b(?! :?=)", "write `else if`", "else if"),
            new Habit("^(?:elif|elsif|elseif) \\(.*\\)", "write `else if`"),
            new Habit(
                    "^(while|if|else if)\\b (.+?) : (?=END|NAME)",
                    "a body goes in braces, with no colon: `$1 $2 { ... }`"),
            new Habit("\\belse :", "a body goes in braces, with no colon: `else { ... }`"),
            new Habit("^\\((?<=else\\s{0,4}\\()", "only `else if` takes a condition: write `else if (...)`", "if ("),
            new Habit("^do \\{", "IMP has no `do ... while`; write `while True { ... if not (condition) { break; } }`"),
            new Habit(
                    "^(?:try \\{|(?:try|throw|raise)\\s+[\\p{IsL}0-9])",
                    "IMP has no exceptions; test with `if` first, or stop the run with `assert`"),
            new Habit("^spawn(?: \\{|\\s+NAME)", "IMP has no threads (`spawn`); run the commands one after the other"),
            new Habit(
                    "(NAME)\\.(?:push|append|add|push_back|addLast) \\(([^()]*)\\)",
                    "write `$1 = $1 ++ [$2]`",
                    "$1 = $1 ++ [$2]"),
            new Habit("(NAME)\\.(?:push|append|add|push_back|addLast) \\(", "write `$1 = $1 ++ [...]`"),
            new Habit("(NAME)\\.(?:extend|addAll|concat) \\(([^()]*)\\)", "join arrays with `++`: `$1 = $1 ++ $2`"),
            new Habit("^(?:switch|match)\\b[^=]*\\{", "IMP has no `switch`; write `if ... else if ... else`"),
            new Habit("(NAME) :?= new\\s+(int|bool)(?:ean)? ((?:\\[[^\\]]+])+)", "declare it with its size: `$2$3 $1`"),
            new Habit("\\bnew\\s+NAME", "IMP has no `new`; declare an array as `int[5] a`, or write it as `[1, 2, 3]`"),
            new Habit("(?<=[=(,]\\s{0,4})\\{([^{};]*)}", "an array stands in square brackets: `[$1]`", "[$1]"),
            new Habit("^boolean\\b(?! :?=)", "write `bool`", "bool"),
            new Habit("^boolean \\[]", "write `bool[]`", "bool[]"),
            new Habit(
                    "^(?:var|let|const|final|auto|long|short|unsigned|Integer)\\s+NAME",
                    "write `int x = 1;`, or just `x = 1;`"),
            new Habit("^(?:float|double|char|String|string|str)\\s+NAME", "IMP has integers, booleans and arrays only"),
            new Habit(
                    "^(?:System\\.out\\.print\\w*|console\\.log|Console\\.Write\\w*|(?:std::)?cout|printf|println|puts|write|writeln|echo)\\b(?! :?=)(?: \\( \"[^\"]*\")?(?: <)?",
                    "write `print`, with commas between its items: `print \"x is\", x;`"),
            new Habit("^(?:scanf|(?:std::)?cin|input|Scanner)\\b(?! :?=).*|\\binput \\( \"", "write `read x;`"),
            new Habit(
                    "\"[^\"]*\" \\+|\\+ \"",
                    "`print` joins its items itself, so put commas between them: `print \"a\", x;`"),
            new Habit(
                    "(?!^)\\b(NAME(?:\\[[^\\]]*])*)(\\+\\+|--)(?= (?:[;)\\],}]|END))",
                    "`$1$2` is a command of its own, and has no value; write it before or after this one"),
            new Habit(
                    "(?<=[=(\\[]\\s{0,4})\\+\\+(NAME)",
                    "`++$1` is a command of its own, and has no value; write it before this one"),
            new Habit(
                    "^(?:# include|import|package|using|(?:public\\s+)?class)\\b(?! :?=).*",
                    "a program is just its commands, with no imports, class or `main`"),
            new Habit("(NAME)\\[([^\\]\\[:?]*):([^\\]\\[:]*)]", "a slice is written `$1[$2..$3]`", "$1[$2..$3]"),
            new Habit(">>>", "integers have no width, so write `>>`", ">>"),
            new Habit("#", "a comment starts with `//`", "//"),
            new Habit("([=!])==", "write `$1=`", "$1="),
            new Habit("(NAME)\\.(?:length|size)\\b(?:\\(\\))?", "write `len($1)`", "len($1)"));

    private Habits() {}

    static @Nullable Advice advice(Tokens tokens) {
        if (tokens.dialect() != Dialect.IMP) {
            return null;
        }
        String text = tokens.source().text();
        int error = tokens.atEnd()
                ? tokens.previous().span().end()
                : tokens.current().start();
        int from = Math.min(error, Math.max(tokens.firstOfCommand().start(), error - REACH));
        int to = error;
        while (to < Math.min(text.length(), error + REACH) && text.charAt(to) != '\n' && text.charAt(to) != '\r') {
            to++;
        }
        for (Habit habit : HABITS) {
            Matcher match = habit.pattern().matcher(text).region(from, to).useTransparentBounds(true);
            while (match.find() && match.start() <= error) {
                if (match.end() > error
                        || match.end() == tokens.previous().span().end()) {
                    String hint = filled(habit.hint(), match);
                    return habit.fix() == null
                            ? new Advice(hint)
                            : Advice.replace(hint, new Span(match.start(), match.end()), filled(habit.fix(), match));
                }
            }
        }
        return null;
    }

    private static String filled(String template, Matcher match) {
        return Pattern.compile("\\$(\\d)")
                .matcher(template)
                .replaceAll(group -> Matcher.quoteReplacement(match.group(Integer.parseInt(group.group(1)))));
    }
}
