package org.implang.launcher.run;

import java.util.Map;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.Status;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** How a run ended. The arrays in its memory can be read for as long as its session is open. */
public record Outcome(Map<String, Object> memory, @Nullable Problem problem) {
    public int status() {
        return problem == null ? Status.OK : problem.status();
    }

    /** Reports the problem, if there is one. A program that was stopped from outside also shows how far it had got. */
    public int reportProblem(ProgramText text, Console console) {
        if (problem == null) {
            return Status.OK;
        }
        int status = problem.report(text, console);
        if ((status == Status.LIMIT || status == Status.INTERRUPTED) && !memory.isEmpty()) {
            console.error("memory so far:");
            memory.forEach((name, value) -> console.error("  " + name + " = " + Values.brief(value)));
        }
        return status;
    }
}
