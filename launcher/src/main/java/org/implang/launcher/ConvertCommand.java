package org.implang.launcher;

import java.util.Map;
import org.implang.convert.Converter;
import org.implang.convert.Unsayable;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.Status;
import org.implang.syntax.Dialect;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** {@code imp convert}. */
@CommandLine.Command(
        name = "imp convert",
        description =
                "Writes a program in the dialect imp, with the same final memory. Another dialect's comments are not kept.")
final class ConvertCommand implements Action {
    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Mixin
    InputOptions inputs = new InputOptions();

    @Override
    public int run(Console console) {
        Map<String, Object> initial = inputs.values();
        return program.withProgram(console, (text, parsed) -> {
            try {
                boolean unchanged = parsed.dialect() == Dialect.IMP && initial.isEmpty();
                console.out().print(unchanged ? text.text() : Converter.toImp(parsed, initial));
                console.out()
                        .print(
                                unchanged
                                                && !text.text().isEmpty()
                                                && !text.text().endsWith("\n")
                                        ? "\n"
                                        : "");
                return Status.OK;
            } catch (Unsayable refusal) {
                return new Problem("error", refusal.reason(), refusal.hint(), refusal.span()).report(text, console);
            }
        });
    }
}
