package org.implang.launcher;

import java.util.Map;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.UsageException;
import org.implang.launcher.repl.Repl;
import org.implang.launcher.run.Session;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp repl}. */
@CommandLine.Command(
        name = "imp repl",
        description = "Runs an entry at a time, and keeps the memory between them. It also works from a pipe.")
final class ReplCommand implements Action {
    @Mixin
    DialectOption dialect = new DialectOption();

    @Mixin
    InputOptions inputs = new InputOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), or original: as the dialect's own interpreter prints it.")
    String format = "text";

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Override
    public int run(Console console) {
        boolean original =
                UsageException.oneOf("--format", format, "text", "original").equals("original");
        Map<String, Object> initial = inputs.values();
        try (Session session = Session.open(console, console.out(), engine.polyglotOptions())) {
            session.set(initial);
            return new Repl(console, session, dialect.value(), original).run();
        }
    }
}
