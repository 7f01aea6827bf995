package org.implang.launcher;

import org.implang.launcher.format.Outline;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp ast}. */
@CommandLine.Command(name = "imp ast", description = "Shows a program's syntax tree.")
final class AstCommand implements Action {
    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), or json, with spans.")
    String format = "text";

    @Override
    public int run(Console console) {
        boolean json = UsageException.oneOf("--format", format, "text", "json").equals("json");
        return program.withProgram(console, (text, parsed) -> {
            Outline outline = Outline.of(parsed, text.text().length());
            if (json) {
                outline.writeJson(text.lines(), console.out());
                console.out().println("");
            } else {
                outline.writeText(0, console.out());
            }
            return Status.OK;
        });
    }
}
