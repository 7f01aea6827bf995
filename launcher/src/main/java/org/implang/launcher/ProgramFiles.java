package org.implang.launcher;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.UsageException;
import org.implang.syntax.Dialect;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where the programs come from, for a command that takes several. */
final class ProgramFiles {
    @Parameters(paramLabel = "FILE", description = "The programs; - is standard input.")
    List<String> files = new ArrayList<>();

    @Option(names = "-e", paramLabel = "CODE", description = "Take this text as a program.")
    List<String> codes = new ArrayList<>();

    @Mixin
    DialectOption dialect = new DialectOption();

    /** A reader for each program, so that one file that cannot be read need not hide the others. */
    List<Supplier<ProgramText>> readers(Console console) {
        Dialect asked = dialect.value();
        if (files.isEmpty() && codes.isEmpty() && console.isInteractive()) {
            throw new UsageException("give a program: a file, -e CODE, or - for standard input");
        }
        List<Supplier<ProgramText>> readers = new ArrayList<>();
        for (String file : files.isEmpty() && codes.isEmpty() ? List.of("-") : files) {
            readers.add(() -> ProgramText.read(file, console, asked));
        }
        for (String code : codes) {
            readers.add(() -> ProgramText.ofCode("<code>", code, asked));
        }
        return readers;
    }
}
