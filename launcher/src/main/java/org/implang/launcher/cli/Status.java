package org.implang.launcher.cli;

import org.implang.syntax.Diagnostic;
import org.jspecify.annotations.Nullable;

/** The exit statuses. */
public final class Status {
    public static final int OK = 0;
    public static final int ERROR = 1;
    public static final int USAGE = 2;
    public static final int SYNTAX = 3;
    public static final int LIMIT = 4;
    public static final int UNKNOWN = 5;
    public static final int INTERNAL = 70;
    public static final int INTERRUPTED = 130;

    private Status() {}

    /** The status that a command ends with, after this problem or none. */
    public static int of(@Nullable Diagnostic problem) {
        if (problem == null) {
            return OK;
        }
        return switch (problem.kind()) {
            case WARNING -> OK;
            case UNPROVED -> UNKNOWN;
            case REFUSED -> USAGE;
            case SYNTAX_ERROR -> SYNTAX;
            case LIMIT_EXCEEDED -> LIMIT;
            case INTERRUPTED -> INTERRUPTED;
            default -> ERROR;
        };
    }
}
