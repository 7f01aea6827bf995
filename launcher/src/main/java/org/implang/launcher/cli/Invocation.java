package org.implang.launcher.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.implang.explain.trace.Literals;
import org.implang.faults.Quantities;
import org.implang.operations.Arithmetic;
import org.implang.operations.Choices;
import org.implang.program.Specification;
import org.implang.syntax.Names;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.jspecify.annotations.Nullable;

/**
 * A command with its arguments. Its methods read the flags' values, and throw a {@link UsageException} for a wrong one.
 *
 * @param passedOn the options of the polyglot engine and its tools
 */
public record Invocation(
        Subcommand command, List<String> files, Map<Flag, List<String>> flags, Map<String, String> passedOn)
        implements Request {
    public boolean has(Flag flag) {
        return flags.containsKey(flag);
    }

    public List<String> all(Flag flag) {
        return flags.getOrDefault(flag, List.of());
    }

    public @Nullable String value(Flag flag) {
        return has(flag) ? all(flag).getLast() : null;
    }

    public <T> Optional<T> read(Flag flag, Function<String, T> reader) {
        String text = value(flag);
        return text == null
                ? Optional.empty()
                : Optional.of(UsageException.reading(flag.spelling(), () -> reader.apply(text)));
    }

    /** The first choice is the default. */
    public String oneOf(Flag flag, String... choices) {
        String given = Objects.requireNonNullElse(value(flag), choices[0]);
        if (!List.of(choices).contains(given)) {
            throw new UsageException(
                    flag.spelling() + " takes " + String.join(", ", choices) + " here, not `" + given + "`");
        }
        return given;
    }

    public String format() {
        String file = Objects.requireNonNullElse(value(Flag.OUTPUT), "").toLowerCase(Locale.ROOT);
        String implied = file.matches(".*\\.html?")
                ? "html"
                : file.endsWith(".tex") ? "latex" : file.matches(".*\\.jsonl?") ? "json" : null;
        return implied != null && !has(Flag.FORMAT) ? implied : oneOf(Flag.FORMAT, command.formats());
    }

    public boolean isFragment() {
        if (has(Flag.FRAGMENT) && !format().equals("latex")) {
            throw new UsageException("--fragment is for --format latex");
        }
        return has(Flag.FRAGMENT);
    }

    public Options options() {
        Options options = Options.NONE.checkingNotes(has(Flag.NOTES)).checkingContracts(!has(Flag.NO_CONTRACTS));
        for (Flag flag : Flag.OF_READING) {
            options = read(flag, value -> Options.NONE.with(flag.spelling(), value))
                    .orElse(Options.NONE)
                    .orElse(options);
        }
        return options;
    }

    public Choices choices() {
        return read(Flag.CHOICES, Choices::parse)
                .orElse(Choices.USUAL)
                .seeded(read(Flag.SEED, Choices::parseSeed).orElse(0L));
    }

    /** The arguments that have given some of the flags, for a command that repeats a run. */
    public List<String> arguments(List<Flag> wanted) {
        return wanted.stream()
                .filter(this::has)
                .flatMap(flag -> flag.takesValue()
                        ? Stream.of(flag.spelling(), all(flag).getLast())
                        : Stream.of(flag.spelling()))
                .toList();
    }

    public Specification specification() {
        for (Flag flag : List.of(Flag.REQUIRES, Flag.ENSURES)) {
            read(flag, Specification::checked);
        }
        return new Specification(value(Flag.REQUIRES), value(Flag.ENSURES));
    }

    public boolean namesProgram() {
        return !files.isEmpty() || has(Flag.CODE);
    }

    /** The values that {@code --set} gives. */
    public Map<String, Object> inputs() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String assignment : all(Flag.SET).stream()
                .flatMap(it -> Literals.assignments(it).stream())
                .toList()) {
            String name = assignedName(assignment, "--set takes NAME=VALUE, as in n=10");
            values.put(
                    name,
                    UsageException.reading(
                            "--set " + name, () -> Literals.parse(assignment.substring(assignment.indexOf('=') + 1))));
        }
        return values;
    }

    /** The same, as a program sees them. */
    public Map<String, Object> inputs(Arithmetic arithmetic) {
        Map<String, Object> values = inputs();
        values.replaceAll((_, value) -> arithmetic.fit(value));
        return values;
    }

    /** The name before the {@code =}. */
    public static String assignedName(String assignment, String usage) {
        String name = Names.normalise(
                assignment.substring(0, Math.max(0, assignment.indexOf('='))).strip());
        if (!Names.isValid(name)) {
            throw new UsageException(usage + ", not `" + Printer.cut(assignment, 60) + "`");
        }
        return name;
    }

    /** The limits as language options, and whatever is passed on. */
    public Map<String, String> polyglotOptions() {
        for (String name : List.of("Dialect", "Integers", "Division", "Bodies", "Blocks", "Notes")) {
            if (passedOn.containsKey("imp." + name)) {
                throw new UsageException("on the command line, write --" + name.toLowerCase(Locale.ROOT)
                        + (name.equals("Notes") ? "" : " " + passedOn.get("imp." + name)));
            }
        }
        if (passedOn.containsKey("imp.Contracts")) {
            throw new UsageException("on the command line, write --no-contracts");
        }
        Map<String, String> options = new LinkedHashMap<>(passedOn);
        if (has(Flag.NO_OPTIMIZE)) {
            options.put("imp.Optimize", "false");
        }
        // A parsed program brings its options along, but the REPL's expressions do not.
        Optional.ofNullable(options().integers()).ifPresent(it -> options.put("imp.Integers", it.name()));
        Optional.ofNullable(options().division()).ifPresent(it -> options.put("imp.Division", it.name()));
        read(Flag.SEED, Choices::parseSeed).ifPresent(seed -> options.put("imp.Seed", seed.toString()));
        read(Flag.CHOICES, Choices::parse)
                .ifPresent(_ -> options.put("imp.Choices", all(Flag.CHOICES).getLast()));
        read(Flag.MAX_STEPS, Quantities::count).ifPresent(steps -> options.put("imp.MaxSteps", steps.toString()));
        read(Flag.TIMEOUT, Quantities::duration)
                .ifPresent(_ -> options.put("imp.Timeout", all(Flag.TIMEOUT).getLast()));
        read(Flag.MAX_MEMORY, Quantities::bytes).ifPresent(bytes -> options.put("imp.MaxMemory", bytes.toString()));
        read(Flag.MAX_OUTPUT, Quantities::bytes).ifPresent(bytes -> options.put("imp.MaxOutput", bytes.toString()));
        return options;
    }
}
