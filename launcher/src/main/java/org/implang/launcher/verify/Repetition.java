package org.implang.launcher.verify;

import java.util.ArrayList;
import java.util.List;
import org.implang.launcher.cli.Flag;
import org.implang.syntax.SourceText;
import org.implang.verify.runs.Counterexample;

/** Writes the shell command that repeats a run. */
public final class Repetition {
    private Repetition() {}

    public static String command(Counterexample example, SourceText program) {
        List<String> flags = new ArrayList<>(example.flags());
        if (example.diverges()) {
            flags.addAll(List.of(Flag.MAX_STEPS.spelling(), "1000"));
        }
        SourceText own = program.withoutAppendices();
        String added = example.call() == null
                ? ""
                : example.text().text().substring(own.text().length());
        return command(flags, example.set(), example.input(), own, added);
    }

    /** {@code added} is more text for the program's end, or empty. */
    public static String command(List<String> flags, List<String> set, String input, SourceText program, String added) {
        List<String> words = new ArrayList<>(List.of("imp"));
        flags.forEach(it -> words.add(quoted(it)));
        set.forEach(it -> words.addAll(List.of("--set", quoted(it))));
        String file = quoted(program.name().startsWith("-") ? "./" + program.name() : program.name());
        words.add(
                program.name().startsWith("<")
                        ? "-e " + quoted((program.text() + added).strip())
                        : added.isEmpty()
                                ? file
                                : "-e \"$(cat " + file + "; echo; echo " + quoted(added.strip()) + ")\"");
        return (input.isEmpty() ? "" : "echo " + input + " | ") + String.join(" ", words);
    }

    public static String quoted(String word) {
        return word.matches("[\\w./=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
