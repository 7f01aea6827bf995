package org.implang.launcher;

import java.util.function.Supplier;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.UsageException;
import org.implang.parser.SyntaxException;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** {@code imp check}. */
@CommandLine.Command(name = "imp check", description = "Parses programs without running them. Silent when all is well.")
final class CheckCommand implements Action {
    @Mixin
    ProgramFiles programs = new ProgramFiles();

    @Override
    public int run(Console console) {
        int worst = Status.OK;
        for (Supplier<ProgramText> reader : programs.readers(console)) {
            worst = Math.max(worst, check(reader, console));
        }
        return worst;
    }

    private static int check(Supplier<ProgramText> reader, Console console) {
        ProgramText text;
        try {
            text = reader.get();
        } catch (UsageException unreadable) {
            console.error("imp: " + unreadable.getMessage());
            return Status.USAGE;
        }
        try {
            text.parseWithoutNotice(console);
            return Status.OK;
        } catch (SyntaxException error) {
            return Problem.of(error).report(text, console);
        }
    }
}
