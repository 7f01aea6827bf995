package org.implang.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns offsets into lines and columns. Both count from 1, columns in code points. A line ends in LF, CR or CRLF. */
public final class LineMap {
    private static final int TAB = 4;

    private final String text;
    private final int[] starts;

    /** The last column asked for. Counting on from it keeps a walk along one very long line linear. */
    private int lastOffset;

    private int lastColumn = 1;

    public LineMap(String text) {
        this.text = text;
        IntStream.Builder found = IntStream.builder().add(0);
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
                found.add(i + 1);
            }
        }
        this.starts = found.build().toArray();
    }

    /** The number of lines. A line end at the very end of the text starts no further one. */
    public int count() {
        return starts[starts.length - 1] == text.length() ? starts.length - 1 : starts.length;
    }

    public int line(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    public int column(int offset) {
        int start = start(line(offset));
        if (lastOffset < start || Math.abs(lastOffset - offset) > offset - start) {
            lastColumn = 1 + text.codePointCount(start, offset);
        } else if (lastOffset <= offset) {
            lastColumn += text.codePointCount(lastOffset, offset);
        } else if (line(lastOffset) == line(offset)) {
            lastColumn -= text.codePointCount(offset, lastOffset);
        } else {
            lastColumn = 1 + text.codePointCount(start, offset);
        }
        lastOffset = offset;
        return lastColumn;
    }

    public int start(int line) {
        return starts[line - 1];
    }

    /** The white space that the line of this offset starts with. */
    public String indentation(int offset) {
        int start = start(line(offset));
        int end = start;
        while (end < text.length() && (text.charAt(end) == '\t' || Character.isSpaceChar(text.charAt(end)))) {
            end++;
        }
        return text.substring(start, end);
    }

    /** Whether only white space stands before this offset on its line. */
    public boolean startsLine(int offset) {
        return start(line(offset)) + indentation(offset).length() == offset;
    }

    /** The columns that the {@link #indentation} takes. */
    public int indent(int offset) {
        return indentation(offset).chars().reduce(0, (width, c) -> c == '\t' ? width / TAB * TAB + TAB : width + 1);
    }

    /** A line's text, without its line end. */
    public String text(int line) {
        int end = line < starts.length ? starts[line] : text.length();
        while (end > start(line) && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
            end--;
        }
        return text.substring(start(line), end);
    }
}
