package org.implang.explain.output;

/** An output that keeps its text. */
public final class Collected implements Output {
    private final StringBuilder text = new StringBuilder();

    @Override
    public void print(String more) {
        text.append(more);
    }

    @Override
    public boolean isTerminal() {
        return false;
    }

    @Override
    public Style style() {
        return Style.PLAIN;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
