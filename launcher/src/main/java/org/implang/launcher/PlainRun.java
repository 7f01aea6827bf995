package org.implang.launcher;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest command lines without picocli, whose reflection would double the time that a short program takes.
 * It gives up on anything unusual, so every message about usage comes from {@link FullParser}.
 */
final class PlainRun {
    private PlainRun() {}

    static @Nullable RunCommand parse(List<String> args) {
        RunCommand run = new RunCommand();
        Set<String> seen = new HashSet<>();
        for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
            String word = words.next();
            boolean isFile = word.equals("-") || !word.startsWith("-");
            if (!word.equals("--set") && !seen.add(isFile ? "" : word)) {
                return null;
            } else if (isFile) {
                run.program.file = word;
            } else if (word.equals("--quiet")) {
                run.result.quiet = true;
            } else if (!words.hasNext() || !set(run, word, words.next())) {
                return null;
            }
        }
        return run;
    }

    private static boolean set(RunCommand run, String option, String value) {
        switch (option) {
            case "-e" -> run.program.code = value;
            case "--dialect" -> run.program.dialect.name = value;
            case "--set" -> run.inputs.assignments.add(value);
            case "--format" -> run.result.format = value;
            case "--show" -> run.result.show.add(value);
            default -> {
                return false;
            }
        }
        return true;
    }
}
