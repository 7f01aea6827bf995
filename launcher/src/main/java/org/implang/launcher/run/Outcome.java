package org.implang.launcher.run;

import java.util.Map;
import java.util.Objects;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.SourceText;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** How a run ended. The arrays in its memory can be read for as long as its session is open.
 *
 * @param elsewhere the text that the problem lies in, if that is an earlier one's function
 */
public record Outcome(
        Map<String, Object> memory,
        @Nullable Diagnostic problem,
        @Nullable SourceText elsewhere) {
    public Outcome(Map<String, Object> memory, @Nullable Diagnostic problem) {
        this(memory, problem, null);
    }

    public int report(SourceText text, Console console) {
        return console.report(problem, Objects.requireNonNullElse(elsewhere, text));
    }

    /** Reports the problem, if there is one. A program that was stopped from outside also shows how far it had got. */
    public int reportProblem(SourceText text, Console console) {
        int status = report(text, console);
        if ((status == Status.LIMIT || status == Status.INTERRUPTED) && !memory.isEmpty()) {
            console.error("memory so far:");
            memory.forEach((name, value) -> console.error("  " + name + " = " + Values.brief(value)));
        }
        return status;
    }
}
