package org.implang.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts each host example as the docs say to. That is on the module path; the language's own tests use the class path. */
class HostExamplesIT {
    private static final Path EXAMPLES = Path.of(System.getProperty("imp.root"), "examples");

    @ParameterizedTest
    @ValueSource(strings = {"marking", "javascript"})
    void printsItsExpectedOutputAndNoWarning(String name) throws Exception {
        Process process = new ProcessBuilder(EXAMPLES.resolve("run").toString(), name)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(output).isEqualTo(Files.readString(EXAMPLES.resolve(name).resolve("expected.txt")));
        assertThat(process.waitFor()).isZero();
    }
}
