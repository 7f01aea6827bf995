package org.implang.launcher;

import org.implang.launcher.io.Console;

/** Something that a command line asks for. */
interface Action {
    /** Gives the exit status. */
    int run(Console console);
}
