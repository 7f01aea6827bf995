package org.implang.program;

import org.jspecify.annotations.Nullable;

/** The characters of a source, with their resolved program attached. It is how the command line hands a program to the engine, so that a text is parsed once. */
public record ResolvedText(Program program) implements CharSequence {
    @Override
    public int length() {
        return toString().length();
    }

    @Override
    public char charAt(int index) {
        return toString().charAt(index);
    }

    /** Under {@code -ea} Truffle hides a source's characters behind a wrapper, and this is the way through it. */
    @Override
    public CharSequence subSequence(int start, int end) {
        return start == 0 && end == length() ? this : toString().substring(start, end);
    }

    @Override
    public String toString() {
        return program.text().text();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ResolvedText that && program == that.program;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(program);
    }
}
