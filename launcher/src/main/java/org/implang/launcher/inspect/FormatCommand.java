package org.implang.launcher.inspect;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.implang.explain.output.Text;
import org.implang.format.Formatter;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.TextFiles;
import org.implang.parser.decoding.Encodings;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** {@code imp fmt}. */
public final class FormatCommand {
    private FormatCommand() {}

    public static int run(Invocation call, Console console) {
        Programs.requireOne(call, console);
        int worst = Status.OK;
        for (String name : call.namesProgram() ? call.files() : List.of("-")) {
            try {
                byte[] bytes = TextFiles.bytes(name, console);
                worst = Math.max(
                        worst,
                        format(TextFiles.decode(name, bytes), bytes, name.equals("-") ? null : name, call, console));
            } catch (UsageException failure) {
                console.error("imp: " + failure.getMessage());
                worst = Math.max(worst, Status.USAGE);
            }
        }
        for (String code : call.all(Flag.CODE)) {
            worst = Math.max(
                    worst,
                    format(new SourceText("<code>", code), code.getBytes(StandardCharsets.UTF_8), null, call, console));
        }
        return worst;
    }

    /** With no file, the result goes to standard output. */
    private static int format(SourceText text, byte[] bytes, @Nullable String file, Invocation call, Console console) {
        String formatted;
        try {
            formatted = Formatter.format(text, call.options());
        } catch (SyntaxException error) {
            return console.report(error.diagnostic(), text);
        } catch (Formatter.Refusal refusal) {
            throw new UsageException(text.name() + ": " + refusal.getMessage());
        }
        boolean changes = !formatted.equals(text.text());
        if (call.has(Flag.ONLY_CHECK)) {
            if (changes) {
                console.out()
                        .println(Text.printable(text.name()) + ":"
                                + text.lines().line(firstDifference(text.text(), formatted)) + ": not formatted");
            }
            return changes ? Status.ERROR : Status.OK;
        } else if (changes && !Arrays.equals(Encodings.encodeLike(bytes, text.text()), bytes)) {
            throw new UsageException(text.name()
                    + " has bytes that are not valid in its encoding, so it is left as it is; save it as UTF-8");
        } else if (file == null) {
            console.out().print(changes ? Encodings.encodeLike(bytes, formatted) : bytes);
        } else if (changes) {
            TextFiles.replace(file, Encodings.encodeLike(bytes, formatted));
        }
        return Status.OK;
    }

    private static int firstDifference(String one, String other) {
        return Arrays.mismatch(one.toCharArray(), other.toCharArray());
    }
}
