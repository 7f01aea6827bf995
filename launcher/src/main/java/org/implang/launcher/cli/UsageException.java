package org.implang.launcher.cli;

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
}
