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
import org.implang.runtime.Settings;
import org.implang.syntax.Dialect;
import org.implang.values.Quantities;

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

    private ImpOptions() {}

    static Settings read(OptionValues options) {
        return new Settings(
                options.get(DIALECT).orElse(null),
                options.get(MAX_STEPS).orElse(Settings.UNLIMITED),
                options.get(TIMEOUT).orElse(null),
                options.get(MAX_MEMORY).orElse(Settings.UNLIMITED),
                options.get(MAX_OUTPUT).orElse(Settings.UNLIMITED));
    }

    private static <T> OptionType<Optional<T>> optional(String name, Function<String, T> reader) {
        return new OptionType<>(name, text -> Optional.of(reader.apply(text)));
    }
}
