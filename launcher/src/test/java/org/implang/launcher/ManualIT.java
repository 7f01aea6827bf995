package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every {@code console} block of the docs, and compares what it prints. */
@Tag("slow")
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");
    private static final Pattern COMMAND = Pattern.compile("(?m)^(?:\\$|>) (.*)\n");

    static Stream<String> sessions() throws IOException {
        List<String> sessions = new ArrayList<>();
        try (Stream<Path> pages = Files.list(Imp.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Imp.ROOT.resolve("README.md")),
                            pages.filter(it -> it.toString().endsWith(".md")))
                    .toList()) {
                BLOCK.matcher(Files.readString(page)).results().forEach(block -> sessions.add(block.group(1)));
            }
        }
        return sessions.stream();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("sessions")
    void printsWhatTheManualShows(String session, @TempDir Path folder) throws IOException {
        if (session.matches("(?s).*imp (verify|equiv|test.*--ensures).*") && !NeedsSolver.isInstalled()) {
            System.err.println("Left out, since z3 is not installed: a proof in the manual");
            Assumptions.abort();
        }
        Files.createSymbolicLink(folder.resolve("examples"), Imp.ROOT.resolve("examples"));
        Files.createSymbolicLink(folder.resolve("imp"), Path.of(Imp.EXECUTABLE));
        String script = COMMAND.matcher(session)
                .results()
                .map(command -> command.group(1))
                .collect(Collectors.joining("\n"));
        assertThat(Imp.shell(folder, "exec 2>&1\n" + script).out())
                .as(script)
                .isEqualTo(COMMAND.matcher(session).replaceAll(""));
    }
}
