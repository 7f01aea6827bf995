package org.implang.launcher.repl;

import java.util.Objects;

/** The user's home folder, as the shell knows it. */
final class Home {
    private Home() {}

    static String folder() {
        return Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home", ""));
    }

    static String expand(String path) {
        return path.startsWith("~/") ? folder() + path.substring(1) : path;
    }
}
