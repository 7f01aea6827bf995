package org.implang;

import com.oracle.truffle.api.Option;
import java.util.Optional;
import org.graalvm.options.OptionCategory;
import org.graalvm.options.OptionKey;
import org.graalvm.options.OptionStability;
import org.graalvm.polyglot.SandboxPolicy;
import org.implang.syntax.Dialect;

/** The options of a single source, set with {@code Source.Builder.option}. */
@Option.Group(ImpLanguage.ID)
final class ImpSourceOptions {
    @Option(
            name = "SourceDialect",
            help = "The dialect of this source, whatever the context's is.",
            usageSyntax = "imp|impure|eoli|rcl|fdint|while",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Optional<Dialect>> DIALECT = new OptionKey<>(Optional.empty(), ImpOptions.DIALECT_TYPE);

    @Option(
            name = "Expression",
            help = "The source is one expression, and evaluates to its value.",
            category = OptionCategory.USER,
            stability = OptionStability.STABLE,
            sandbox = SandboxPolicy.CONSTRAINED)
    static final OptionKey<Boolean> EXPRESSION = new OptionKey<>(false);

    private ImpSourceOptions() {}
}
