package org.implang.syntax;

/** A stretch of the program's text, in {@code char} offsets. The end is exclusive. */
public record Span(int start, int end) {
    /** The place of a command that a rule made up, and that the text does not hold. */
    public static final Span NONE = new Span(0, 0);

    public Span to(Span last) {
        return new Span(start, last.end);
    }

    /** The place of something that this construct implies, and that has no text. It lies inside the first word, where no step starts. */
    public Span madeUp() {
        return new Span(start + 1, start + 1);
    }

    public boolean isEmpty() {
        return start == end;
    }

    public int length() {
        return end - start;
    }

    public boolean contains(Span other) {
        return start <= other.start && other.end <= end;
    }
}
