package org.implang.verify.smt;

import java.io.IOException;

/** The way to a solver's process. */
public interface Pipe {
    /** The solver has said nothing in the time that it had. */
    final class Silence extends IOException {
        private static final long serialVersionUID = 1;
    }

    /** Starts the process if it does not run. It never waits. */
    void write(String commands);

    /** The next character. Throws if the process has ended. */
    int read(Deadline deadline) throws IOException;

    /** Ends the process, whatever it is doing. */
    void kill();
}
