package org.implang;

import com.oracle.truffle.api.Option;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionStability;
import org.graalvm.options.OptionType;
import org.graalvm.options.OptionValues;
import org.graalvm.polyglot.SandboxPolicy;
import org.implang.faults.Quantities;
import org.implang.operations.Choices;
import org.implang.runtime.Settings;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;

/** The language options of a context. */
@Option.Group(ImpLanguage.ID)
final class ImpOptions {
    static final OptionType<Optional<Dialect>> DIALECT_TYPE = optional("dialect", Dialect::named);

    @Option(
            name = "Dialect",
            help = "The dialect of every source (default: detected).",
            usageSyntax = "imp|impure|eoli|rcl|fdint|while",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Dialect>> DIALECT = new OptionKey<>(Optional.empty(), DIALECT_TYPE);

    @Option(
            name = "Integers",
            help = "The range of integers (default: exact).",
            usageSyntax = "exact|natural|int32|int64",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Options.Range>> INTEGERS = choice(Options.Range.values());

    @Option(
            name = "Division",
            help = "How / and % round (default: floor).",
            usageSyntax = "floor|truncate",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Options.Rounding>> DIVISION = choice(Options.Rounding.values());

    @Option(
            name = "Bodies",
            help = "How far a body with no brackets runs, in the dialect while (default: single).",
            usageSyntax = "single|greedy",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Options.Bodies>> BODIES = choice(Options.Bodies.values());

    @Option(
            name = "Blocks",
            help = "Whether a declaration is local to its block (default: flat).",
            usageSyntax = "flat|scoped",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Options.Blocks>> BLOCKS = choice(Options.Blocks.values());

    @Option(
            name = "Seed",
            help = "Where the sequence of random decisions starts (default: 0).",
            usageSyntax = "<integer>",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Long> SEED = new OptionKey<>(0L, new OptionType<>("seed", Choices::parseSeed));

    @Option(
            name = "Choices",
            help = "The first decisions, as imp explore or imp verify gives them (default: none).",
            usageSyntax = "<list>",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Choices>> CHOICES =
            new OptionKey<>(Optional.empty(), optional("list", Choices::parse));

    @Option(
            name = "Notes",
            help = "Check each note like an assertion (default: false).",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Boolean> NOTES = new OptionKey<>(false);

    @Option(
            name = "Contracts",
            help = "Check requires, ensures, invariant and decreases (default: true).",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Boolean> CONTRACTS = new OptionKey<>(true);

    @Option(
            name = "MaxSteps",
            help = "Stop each evaluation after this many steps (default: no limit).",
            usageSyntax = "[0, inf)",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Long>> MAX_STEPS =
            new OptionKey<>(Optional.empty(), optional("count", Quantities::count));

    @Option(
            name = "Timeout",
            help = "Stop each evaluation after this long (default: no limit).",
            usageSyntax = "<number>[ms|s|m|h]",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Duration>> TIMEOUT =
            new OptionKey<>(Optional.empty(), optional("time", Quantities::duration));

    @Option(
            name = "MaxMemory",
            help = "The most that live arrays and big integers may take (default: no limit).",
            usageSyntax = "<number>[k|m|g]",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Long>> MAX_MEMORY =
            new OptionKey<>(Optional.empty(), optional("size", Quantities::bytes));

    @Option(
            name = "MaxOutput",
            help = "The most that each evaluation may print (default: no limit).",
            usageSyntax = "<number>[k|m|g]",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Long>> MAX_OUTPUT =
            new OptionKey<>(Optional.empty(), optional("size", Quantities::bytes));

    @Option(
            name = "AuditHolders",
            help = "Check the reference count of every array after each command (default: false).",
            category = OptionCategory.INTERNAL,
            stability = OptionStability.STABLE)
    static final OptionKey<Boolean> AUDIT_HOLDERS = new OptionKey<>(false);

    @Option(
            name = "Optimize",
            help = "Run the optimiser's passes over each program (default: true).",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Boolean> OPTIMIZE = new OptionKey<>(true);

    private ImpOptions() {}

    static Settings read(OptionValues options) {
        return new Settings(
                new Options(
                        options.get(DIALECT).orElse(null),
                        options.get(INTEGERS).orElse(null),
                        options.get(DIVISION).orElse(null),
                        options.get(BODIES).orElse(null),
                        options.get(BLOCKS).orElse(null),
                        options.get(NOTES),
                        options.get(CONTRACTS)),
                options.get(CHOICES).orElse(Choices.USUAL).seeded(options.get(SEED)),
                options.get(MAX_STEPS).orElse(Settings.UNLIMITED),
                options.get(TIMEOUT).orElse(null),
                options.get(MAX_MEMORY).orElse(Settings.UNLIMITED),
                options.get(MAX_OUTPUT).orElse(Settings.UNLIMITED),
                options.get(AUDIT_HOLDERS),
                options.get(OPTIMIZE));
    }

    private static <T extends Enum<T>> OptionKey<Optional<T>> choice(T[] choices) {
        return new OptionKey<>(Optional.empty(), optional("choice", text -> Options.choice(choices, text)));
    }

    private static <T> OptionType<Optional<T>> optional(String name, Function<String, T> reader) {
        return new OptionType<>(name, text -> Optional.of(reader.apply(text)));
    }
}
