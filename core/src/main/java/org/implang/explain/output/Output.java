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

    /** The width that drawings should fit. */
    default int columns() {
        return 100;
    }
}
