package org.implang.playground;

import org.implang.explain.output.Collected;
import org.implang.explain.output.Json;
import org.implang.syntax.Keywords;
import org.implang.syntax.SourceText;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;

/** The functions that the worker can call. */
public final class Exported {
    private Exported() {}

    @JSExport
    public static String keywords() {
        return String.join(" ", Keywords.ALL);
    }

    /** The flags are those of the command line, one on a line, such as {@code --set=n=3}. */
    @JSExport
    public static String ask(String question, String text, String flags, String input) {
        Collected answer = new Collected();
        try {
            new Questions(new SourceText("program", text), Settings.of(flags), input, answer)
                    .answer(question, Exported::printed);
        } catch (RuntimeException fault) {
            // JavaScript cannot read a Java exception.
            Collected report = new Collected();
            Json.write(
                    Json.object(
                            "error",
                            Json.object(
                                    "kind", "Fault", "reason", "this is a fault in imp itself: " + fault.getMessage())),
                    report);
            return report.toString();
        }
        return answer.toString();
    }

    /** Output goes to the page as it comes, since the program may never end. */
    @JSBody(params = "text", script = "self.printed(text);")
    private static native void printed(String text);
}
