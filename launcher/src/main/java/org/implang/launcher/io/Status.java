package org.implang.launcher.io;

/** The exit statuses. */
public final class Status {
    public static final int OK = 0;
    public static final int ERROR = 1;
    public static final int USAGE = 2;
    public static final int SYNTAX = 3;
    public static final int LIMIT = 4;
    public static final int INTERNAL = 70;
    public static final int INTERRUPTED = 130;

    private Status() {}
}
