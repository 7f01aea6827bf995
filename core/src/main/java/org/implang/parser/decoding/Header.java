package org.implang.parser.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** A first line such as {@code // imp: --dialect while --integers natural}. Only a line with {@code #!} may come before it. */
public record Header(Options options, List<Diagnostic> warnings) {
    private static final Pattern LINE = Pattern.compile(
            "\\uFEFF?(?:#![^\\r\\n]*(?:\\r\\n?|\\n))?[ \\t]*+(//|#|--|\\(\\*|/\\*|\\{-)[ \\t]*imp:[ \\t]*(--[^\\r\\n]*?)[ \\t]*(?:\\*\\)|\\*/|-\\}|#)?[ \\t]*(?:[\\r\\n]|\\z)");
    private static final Pattern SETTING = Pattern.compile("(-[^\\s=]*)(?:=|[ \\t]+(?=[^\\s-]))?(\\S*)|\\S+");

    private static @Nullable Matcher find(String text) {
        Matcher line = LINE.matcher(text);
        return line.lookingAt() ? line : null;
    }

    /** Whether one that is written with {@code //} starts here. It is a comment even in the dialects that have no other. */
    public static boolean startsAt(String text, int at) {
        Matcher line = text.startsWith("//", at) ? find(text) : null;
        return line != null && line.start(1) == at;
    }

    public static Header of(String text) {
        Matcher line = find(text);
        Options options = Options.NONE;
        List<Diagnostic> warnings = new ArrayList<>();
        for (Matcher setting =
                        SETTING.matcher(text).region(line == null ? 0 : line.start(2), line == null ? 0 : line.end(2));
                setting.find(); ) {
            Span span = new Span(setting.start(), setting.end());
            String flag = setting.group(1);
            if (flag == null || !Options.FLAGS.contains(flag)) {
                warnings.add(Diagnostic.warning(
                        "this is ignored", "a first line can set only " + String.join(", ", Options.FLAGS), span));
                continue;
            }
            try {
                options = options.with(flag, setting.group(2));
            } catch (IllegalArgumentException wrong) {
                throw new SyntaxException(
                        new Diagnostic(ErrorKind.SYNTAX_ERROR, flag + ": " + wrong.getMessage(), null, span),
                        Dialect.IMP,
                        span.start(),
                        false,
                        SyntaxException.Extent.TEXT);
            }
        }
        return new Header(options, warnings);
    }
}
