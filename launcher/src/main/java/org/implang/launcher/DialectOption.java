package org.implang.launcher;

import org.implang.launcher.io.UsageException;
import org.implang.syntax.Dialect;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --dialect}. */
final class DialectOption {
    @Option(
            names = "--dialect",
            paramLabel = "NAME",
            description = "imp, impure, eoli, rcl, fdint or while (default: detected).")
    @Nullable
    String name;

    @Nullable
    Dialect value() {
        String given = name;
        return given == null ? null : UsageException.reading("--dialect", () -> Dialect.named(given));
    }
}
