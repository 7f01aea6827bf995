package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each program that has a {@code .out} file beside it, which holds its output, its messages and a status other than 0. Its input is its {@code .in} file. */
class ProgramsTest {
    static Stream<Path> programs() throws IOException {
        List<Path> programs = new ArrayList<>();
        for (String folder : List.of("examples", "examples/dialects", "launcher/src/test/programs")) {
            try (Stream<Path> files = Files.list(Imp.ROOT.resolve(folder))) {
                files.filter(file -> file.toString().matches(".*\\.(imp|pure|txt)"))
                        .sorted()
                        .forEach(programs::add);
            }
        }
        return programs.stream().map(Imp.ROOT::relativize);
    }

    @ParameterizedTest
    @MethodSource("programs")
    void givesItsExpectedOutput(Path program) throws IOException {
        Path file = Imp.ROOT.resolve(program);
        // Every text in rcl is also valid imp, so it is never detected.
        Path input = Path.of(file.toString().replaceFirst("\\.\\w+$", ".in"));
        Imp.Result result = file.endsWith("rcl.txt")
                ? Imp.run("--dialect", "rcl", file.toString())
                : Imp.withInput(Files.exists(input) ? Files.readString(input) : "", file.toString());
        String actual = result.out()
                + result.err().replace(file.getParent() + File.separator, "")
                + (result.status() == 0 ? "" : "status " + result.status() + "\n");
        assertThat(actual).isEqualTo(Files.readString(Path.of(file.toString().replaceFirst("\\.\\w+$", ".out"))));
    }
}
