package org.implang.explain.output;

/** Somewhere to write text, a piece at a time. */
public interface Output {
    void print(String text);

    default void println(String line) {
        print(line + "\n");
    }

    /** Whether a person reads it as it comes, so that long values are better shortened. */
    boolean isTerminal();

    Style style();

    /** Whether a limit has been reached. Whoever is writing an array then ends it with an ellipsis. */
    default boolean isCut() {
        return false;
    }

    /** The width that drawings should fit. */
    default int columns() {
        return 100;
    }
}
