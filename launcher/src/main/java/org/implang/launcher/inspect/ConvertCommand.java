package org.implang.launcher.inspect;

import java.util.Map;
import org.implang.convert.Converter;
import org.implang.convert.Unsayable;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.operations.Arithmetic;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;

/** {@code imp convert}. */
public final class ConvertCommand {
    private ConvertCommand() {}

    public static int run(Invocation call, Console console) {
        Map<String, Object> inputs = call.inputs();
        return Programs.withOne(call, console, program -> {
            try {
                boolean unchanged = program.syntax().dialect() == Dialect.IMP
                        && inputs.isEmpty()
                        && program.arithmetic().equals(Arithmetic.USUAL)
                        && !Parser.setsOptions(program.text());
                String text =
                        unchanged ? program.text().text() : Converter.toImp(program.text(), program.syntax(), inputs);
                console.out().print(text.isEmpty() || text.endsWith("\n") ? text : text + "\n");
                return Status.OK;
            } catch (Unsayable refusal) {
                return console.report(refusal.diagnostic(), program.text());
            }
        });
    }
}
