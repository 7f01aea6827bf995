package org.implang.launcher.io;

import java.util.List;
import java.util.function.Supplier;

/** A wrong command line, or a file that cannot be read. The message is the one line that the user sees. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message, null, false, false);
    }

    /** Reads an option's value, and puts the option's name before any complaint. */
    public static <T> T reading(String option, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException wrong) {
            throw new UsageException(option + ": " + wrong.getMessage());
        }
    }

    public static String oneOf(String option, String value, String... allowed) {
        if (!List.of(allowed).contains(value)) {
            throw new UsageException(option + " takes " + String.join(", ", allowed) + " here, not `" + value + "`");
        }
        return value;
    }
}
