package org.implang.examples;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;

/**
 * Marks a folder of submissions. Each test in {@code tests/} is a pair of IMP files: {@code NAME.given} sets the inputs,
 * and {@code NAME.wanted} sets the variables that a submission must end with.
 */
public final class Marker {
    private final Engine engine;

    private Marker(Engine engine) {
        this.engine = engine;
    }

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        List<Path> tests = files(folder.resolve("tests"), ".given");
        // One engine, so that a submission is parsed and compiled once for all its tests.
        try (Engine engine = Engine.create("imp")) {
            Marker marker = new Marker(engine);
            for (Path submission : files(folder.resolve("submissions"), ".imp")) {
                Source source = read(submission);
                for (Path test : tests) {
                    String name = test.getFileName().toString().replace(".given", "");
                    String verdict = marker.mark(source, read(test), read(test.resolveSibling(name + ".wanted")));
                    System.out.println(submission.getFileName() + ", " + name + ": " + verdict);
                }
            }
        }
    }

    private String mark(Source submission, Source given, Source wanted) {
        try (Context student = context();
                Context teacher = context()) {
            student.eval(given);
            return compare(student, submission, teacher.eval(wanted));
        }
    }

    private static String compare(Context student, Source submission, Value expected) {
        Value got;
        try {
            got = student.eval(submission);
        } catch (PolyglotException error) {
            String kind = error.getGuestObject().getMember("kind").asString();
            return kind + " on line " + error.getSourceLocation().getStartLine();
        }
        for (String name : expected.getMemberKeys()) {
            String value = got.hasMember(name) ? got.getMember(name).toString() : "missing";
            if (!value.equals(expected.getMember(name).toString())) {
                return name + " is " + value + ", not " + expected.getMember(name);
            }
        }
        return "right";
    }

    /** A fresh memory, and limits that no submission can get past. */
    private Context context() {
        return Context.newBuilder("imp")
                .engine(engine)
                .out(OutputStream.nullOutputStream())
                .option("imp.MaxSteps", "1000000")
                .option("imp.Timeout", "30s")
                .option("imp.MaxMemory", "16m")
                .build();
    }

    private static Source read(Path file) throws IOException {
        return Source.newBuilder("imp", file.toFile()).mimeType("text/x-imp").build();
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }
}
