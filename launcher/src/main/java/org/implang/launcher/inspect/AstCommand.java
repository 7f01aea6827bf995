package org.implang.launcher.inspect;

import org.implang.explain.Outline;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;

/** {@code imp ast}. */
public final class AstCommand {
    private AstCommand() {}

    public static int run(Invocation call, Console console) {
        boolean json = call.format().equals("json");
        return Programs.withOne(call, console, program -> {
            Outline outline = Outline.of(program.syntax(), program.text().text().length());
            if (json) {
                outline.writeJson(program.text().lines(), console.out());
                console.out().println("");
            } else {
                outline.writeText(0, console.out());
            }
            return Status.OK;
        });
    }
}
