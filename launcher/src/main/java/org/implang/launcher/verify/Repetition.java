package org.implang.launcher.verify;

import java.util.ArrayList;
import java.util.List;
import org.implang.syntax.SourceText;
import org.implang.verify.runs.Counterexample;

/** Writes the shell command that repeats a counterexample. */
public final class Repetition {
    private Repetition() {}

    public static String command(Counterexample example, SourceText program) {
        List<String> words = new ArrayList<>(List.of("imp"));
        example.flags().forEach(it -> words.add(quoted(it)));
        example.set().forEach(it -> words.addAll(List.of("--set", quoted(it))));
        String added = example.text().text().substring(program.text().length()).strip();
        String file = quoted(program.name().startsWith("-") ? "./" + program.name() : program.name());
        words.add(
                program.name().startsWith("<")
                        ? "-e " + quoted(example.text().text().strip())
                        : added.isEmpty() ? file : "-e \"$(cat " + file + "; echo; echo " + quoted(added) + ")\"");
        return (example.input().isEmpty() ? "" : "echo " + example.input() + " | ") + String.join(" ", words);
    }

    private static String quoted(String word) {
        return word.matches("[\\w./=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
