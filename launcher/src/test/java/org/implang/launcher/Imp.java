package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.implang.launcher.io.Console;

/** Runs the command line: in this process, or as the executable that the property {@code imp.executable} names. */
final class Imp {
    static final Path ROOT = Path.of(System.getProperty("imp.root"));
    static final String EXECUTABLE = System.getProperty("imp.executable");

    record Result(int status, String out, String err) {
        JsonObject json() {
            return JsonParser.parseString(out).getAsJsonObject();
        }

        List<JsonObject> jsonLines() {
            return out.lines()
                    .map(line -> JsonParser.parseString(line).getAsJsonObject())
                    .toList();
        }
    }

    private Imp() {}

    static Result run(String... args) {
        return withInput("", args);
    }

    static Result withInput(String input, String... args) {
        return withInput(input.getBytes(UTF_8), args);
    }

    static Result withInput(byte[] input, String... args) {
        if (EXECUTABLE != null) {
            return process(
                    new ProcessBuilder(Stream.concat(Stream.of(EXECUTABLE), Stream.of(args))
                            .toList()),
                    input);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = Console.of(new ByteArrayInputStream(input), out, err);
        // The stack that Main asks for.
        int status = CompletableFuture.supplyAsync(
                        () -> Main.run(List.of(args), console), task -> new Thread(null, task, "imp", 1 << 30).start())
                .join();
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Runs a script in a folder, with {@code imp} defined as the executable. */
    static Result shell(Path folder, String script) {
        ProcessBuilder bash = new ProcessBuilder("bash", "-s").directory(folder.toFile());
        bash.environment().put("IMP", EXECUTABLE);
        bash.environment().put("ROOT", ROOT.toString());
        return process(
                bash, ("set -o pipefail; imp() { \"$IMP\" \"$@\"; }\n{\n" + script + "\n} </dev/null").getBytes(UTF_8));
    }

    static Result process(ProcessBuilder builder, byte[] input) {
        try {
            Path folder = Files.createTempDirectory("imp");
            Path in = Files.write(folder.resolve("in"), input);
            Path out = folder.resolve("out");
            Path err = folder.resolve("err");
            Process process = builder.redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            if (!process.waitFor(5, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
                throw new AssertionError("it hangs: " + builder.command());
            }
            Result result = new Result(
                    process.exitValue(),
                    new String(Files.readAllBytes(out), UTF_8),
                    new String(Files.readAllBytes(err), UTF_8));
            for (Path file : List.of(in, out, err, folder)) {
                Files.delete(file);
            }
            return result;
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    static String example(String name) {
        return ROOT.resolve("examples").resolve(name).toString();
    }
}
