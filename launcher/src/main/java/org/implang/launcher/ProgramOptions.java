package org.implang.launcher;

import java.util.function.BiFunction;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.UsageException;
import org.implang.parser.SyntaxException;
import org.implang.syntax.Dialect;
import org.implang.syntax.Program;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where a command's one program comes from. */
final class ProgramOptions {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "The program; - is standard input.")
    @Nullable
    String file;

    @Option(names = "-e", paramLabel = "CODE", description = "Take this text as the program.")
    @Nullable
    String code;

    @Mixin
    DialectOption dialect = new DialectOption();

    boolean isGiven() {
        return file != null || code != null;
    }

    ProgramText read(Console console) {
        if (code != null && file != null) {
            throw new UsageException("give either a file or -e, not both");
        } else if (!isGiven() && console.isInteractive()) {
            throw new UsageException("give a program: a file, -e CODE, or - for standard input");
        }
        Dialect asked = dialect.value();
        return code != null
                ? ProgramText.ofCode("<code>", code, asked)
                : ProgramText.read(file == null ? "-" : file, console, asked);
    }

    /** Reads and parses the program, and hands it on. If it does not parse, says so instead. */
    int withProgram(Console console, BiFunction<ProgramText, Program, Integer> action) {
        ProgramText text = read(console);
        Program program;
        try {
            program = text.parse(console);
        } catch (SyntaxException error) {
            return Problem.of(error).report(text, console);
        }
        return action.apply(text, program);
    }
}
