package org.implang.playground;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.implang.analysis.Analyzer;
import org.implang.analysis.Request;
import org.implang.explain.Subject;
import org.implang.explain.trace.Literals;
import org.implang.explore.Bounds;
import org.implang.faults.Quantities;
import org.implang.operations.Choices;
import org.implang.syntax.Limits;
import org.implang.syntax.Names;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.jspecify.annotations.Nullable;

/**
 * What the page's controls say. A value that is wrong is left out, and named in the complaint.
 *
 * @param switches the flags that take no value, such as {@code --hide-skips}
 */
record Settings(
        Options options,
        Map<String, Object> variables,
        Choices choices,
        Set<String> switches,
        long maxSteps,
        long maxStates,
        Request analysis,
        @Nullable String complaint) {
    private static final long USUAL_STATES = 100_000;

    /** A tab that holds much more is ended by the browser. */
    private static final long MOST_STEPS = 200_000;

    private static final long MOST_ROUNDS = 1_000;

    /** Reads the flags one at a time, and remembers what is wrong with them. */
    private static final class Flags {
        final List<String> lines;

        @Nullable
        String complaint;

        Flags(String text) {
            lines = List.of(text.split("\n", -1));
        }

        /** Folds each value of a flag into {@code start}. */
        <T> T read(String flag, T start, BiFunction<T, String, T> reader) {
            T result = start;
            for (String line : lines) {
                try {
                    result = line.startsWith(flag + "=")
                            ? reader.apply(result, line.substring(flag.length() + 1))
                            : result;
                } catch (IllegalArgumentException wrong) {
                    complaint = flag + ": " + wrong.getMessage();
                }
            }
            return result;
        }

        long count(String flag, long usual, long most) {
            return read(flag, usual, (_, text) -> {
                long count = Quantities.count(text);
                if (count > most) {
                    throw new IllegalArgumentException("the page's most is " + Limits.grouped(most));
                }
                return count;
            });
        }
    }

    static Settings of(String text) {
        Flags flags = new Flags(text);
        Set<String> switches = new HashSet<>(flags.lines);
        Options options = Options.NONE
                .checkingNotes(switches.contains("--notes"))
                .checkingContracts(!switches.contains("--no-contracts"));
        for (String flag : Options.FLAGS) {
            options = flags.read(flag, options, (known, value) -> known.with(flag, value));
        }
        Map<String, Object> variables = flags.<Map<String, Object>>read("--set", new LinkedHashMap<>(), Settings::set);
        Choices choices = flags.read("--choices", Choices.USUAL, (_, value) -> Choices.parse(value));
        choices = flags.read("--seed", choices, (known, value) -> known.seeded(Choices.parseSeed(value)));
        long steps = flags.count("--max-steps", Subject.DEFAULT_STEPS, MOST_STEPS);
        long states = flags.count("--max-states", USUAL_STATES, Bounds.USUAL_STATES);
        Request analysis = new Request(
                flags.read("--analysis", Analyzer.INTERVALS, (_, value) -> Options.choice(Analyzer.values(), value)),
                (int) flags.count("--widen-after", 0, MOST_ROUNDS),
                (int) flags.count("--narrow", Request.USUAL_NARROWINGS, MOST_ROUNDS),
                flags.<NavigableSet<BigInteger>>read(
                        "--thresholds", new TreeSet<>(), (_, value) -> Request.thresholds(value)),
                variables,
                Set.of(),
                options.checksNotes(),
                true);
        return new Settings(options, variables, choices, switches, steps, states, analysis, flags.complaint);
    }

    private static Map<String, Object> set(Map<String, Object> variables, String assignments) {
        for (String assignment : Literals.assignments(assignments)) {
            int sign = assignment.indexOf('=');
            String name =
                    Names.normalise(assignment.substring(0, Math.max(0, sign)).strip());
            if (!Names.isValid(name)) {
                throw new IllegalArgumentException(
                        "write a variable as NAME=VALUE, such as n=10, not `" + Printer.cut(assignment, 40) + "`");
            }
            variables.put(name, Literals.parse(assignment.substring(sign + 1)));
        }
        return variables;
    }

    boolean isByNielson() {
        return switches.contains("--rules=nielson");
    }

    boolean hidesSkips() {
        return switches.contains("--hide-skips");
    }

    boolean entersExpressions() {
        return switches.contains("--expressions");
    }
}
