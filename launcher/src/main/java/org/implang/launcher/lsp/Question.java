package org.implang.launcher.lsp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.implang.explain.output.Json;

/** What an editor can ask of the verifier. Each is a command that takes a document's URI, and a code action. */
enum Question {
    VERIFY("imp.verify", "Verify this program"),
    TOTAL("imp.verifyTotal", "Verify this program, and that it ends (total correctness)"),
    OUTLINE("imp.outline", "Show a proof outline");

    private final String command;
    private final String title;

    Question(String command, String title) {
        this.command = command;
        this.title = title;
    }

    static Optional<Question> of(String command) {
        return Stream.of(values()).filter(it -> it.command.equals(command)).findFirst();
    }

    String command() {
        return command;
    }

    String title() {
        return title;
    }

    Object about(Document document, String shownTitle) {
        return Json.object("title", shownTitle, "command", command, "arguments", List.of(document.uri));
    }
}
