package org.implang.operations;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Numerals;
import org.implang.syntax.Printer;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** The integers of a program's input. It takes bytes from its source only when it has none left, so it never waits before it must. */
public final class Input {
    /** Where the bytes come from. */
    public interface Origin {
        /** Reads at least one byte, or gives -1 at the end. {@code place} is what the program wants a value for, or empty. */
        int read(byte[] buffer, String place) throws IOException;
    }

    /** A stream that a context gets as its {@code in}, but whose integers its giver keeps track of. */
    public interface Owner {
        Input input();
    }

    /** What a value is wanted for. It is spelt out only for a prompt or an error. */
    public record Place(String name, List<Object> indices) {
        @Override
        public String toString() {
            return Operators.placeName(name, indices);
        }
    }

    /** Makes a read that may block. The nodes use this to stay open to interrupts. */
    public interface Waiter {
        int await(Origin origin, byte[] buffer, String place) throws IOException;
    }

    private static final String NONE_LEFT = "the input has no integer left for `";
    private static final int SAFE_DIGITS = 18;

    private final Origin origin;
    private byte[] buffer = new byte[0];
    private byte[] word = new byte[32];
    private int position;
    private int limit;
    private long line = 1;
    private int previous;
    private boolean started;
    private boolean ended;

    /** In UTF-16: which byte of each pair is the low one. Otherwise -1. */
    private int lowByte = -1;

    public Input(Origin origin) {
        this.origin = origin;
    }

    public static Input of(InputStream in) {
        return new Input((buffer, _) -> in.read(buffer));
    }

    /** Forgets what has been taken from the source and not read, and that the source has ended. */
    public void discard() {
        position = limit;
        ended = false;
    }

    /** Whether a fault of {@link #next} is about the end of the input, and not about a word. */
    public static boolean isEnd(Fault fault) {
        return fault.reason().startsWith(NONE_LEFT);
    }

    public boolean atEnd(Waiter waiter) {
        return skipSeparators(new Place("", List.of()), waiter) < 0;
    }

    /** The next integer. */
    public Object next(Place place, Waiter waiter) {
        int c = skipSeparators(place, waiter);
        if (c < 0) {
            throw new Fault(ErrorKind.INPUT_ERROR, NONE_LEFT + place + "`", "`eof()` says whether there is one");
        }
        Long plain = lowByte < 0 ? plainNumeral() : null;
        if (plain != null) {
            return plain;
        }
        int length = 0;
        for (; c >= 0 && !isSeparator(c) && length <= Limits.NUMERAL_DIGITS; c = peek(place, waiter)) {
            word = length < word.length ? word : Arrays.copyOf(word, 2 * length);
            word[length++] = (byte) c;
            previous = take(place, waiter);
        }
        int first = word[0] == '-' || word[0] == '+' ? 1 : 0;
        long value = 0;
        boolean digits = first < length;
        for (int i = first; i < length; i++) {
            digits &= word[i] >= '0' && word[i] <= '9';
            value = 10 * value + word[i] - '0';
        }
        if (!digits || length > Limits.NUMERAL_DIGITS) {
            throw new Fault(
                    ErrorKind.INPUT_ERROR,
                    "`" + Printer.cut(new String(word, 0, length, UTF_8), 40) + "` on line " + line
                            + " of the input is " + (digits ? "too long" : "not an integer"),
                    "`read` takes whole numbers, with white space or commas between them");
        } else if (length - first > SAFE_DIGITS) {
            BigInteger magnitude = Numerals.parse(new String(word, first, length - first, UTF_8));
            return Integers.of(word[0] == '-' ? magnitude.negate() : magnitude);
        }
        return word[0] == '-' ? -value : value;
    }

    /** The usual word: a short numeral that ends within the buffer. For any other it gives null, and takes nothing. */
    private @Nullable Long plainNumeral() {
        byte[] bytes = buffer;
        int first = bytes[position] == '-' ? position + 1 : position;
        int last = Math.min(limit - 1, first + SAFE_DIGITS);
        long value = 0;
        int end = first;
        for (; end < last && bytes[end] >= '0' && bytes[end] <= '9'; end++) {
            value = 10 * value + (bytes[end] - '0');
        }
        if (end == first || !isSeparator(bytes[end])) {
            return null;
        }
        boolean negative = first > position;
        position = end;
        previous = bytes[end - 1];
        return negative ? -value : value;
    }

    private static boolean isSeparator(int c) {
        return c == ' ' || c == ',' || (c >= '\t' && c <= '\r') || c == 0x1A;
    }

    private int skipSeparators(Place place, Waiter waiter) {
        if (!started) {
            skipMark(place, waiter);
        }
        int c = peek(place, waiter);
        for (; isSeparator(c); c = peek(place, waiter)) {
            line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
            previous = take(place, waiter);
        }
        return c;
    }

    /** A byte-order mark, or a zero byte in the first pair, tells the encoding. */
    private void skipMark(Place place, Waiter waiter) {
        if (has(1, place, waiter) && (buffer[position] <= 0 || limit - position > 1) && has(2, place, waiter)) {
            int pair = (buffer[position] & 0xFF) << 8 | (buffer[position + 1] & 0xFF);
            lowByte = pair == 0xFFFE || (pair & 0xFF) == 0 ? 0 : pair == 0xFEFF || pair >> 8 == 0 ? 1 : -1;
            position += pair == 0xFFFE || pair == 0xFEFF
                    ? 2
                    : pair == 0xEFBB && has(3, place, waiter) && buffer[position + 2] == (byte) 0xBF ? 3 : 0;
        }
        started = true;
    }

    private int peek(Place place, Waiter waiter) {
        if (lowByte < 0) {
            return position < limit || has(1, place, waiter) ? buffer[position] & 0xFF : -1;
        }
        return !has(2, place, waiter)
                ? -1
                : buffer[position + 1 - lowByte] == 0 && buffer[position + lowByte] >= 0
                        ? buffer[position + lowByte]
                        : '?';
    }

    private int take(Place place, Waiter waiter) {
        int c = peek(place, waiter);
        position += lowByte < 0 ? 1 : 2;
        return c;
    }

    private boolean has(int count, Place place, Waiter waiter) {
        while (limit - position < count && !ended) {
            byte[] kept = Arrays.copyOfRange(buffer, position, limit);
            byte[] more = kept.length > 0 || buffer.length == 0 ? new byte[1 << 16] : buffer;
            int read;
            try {
                read = waiter.await(origin, more, place.toString());
            } catch (IOException failure) {
                throw new Fault(ErrorKind.INPUT_ERROR, "the input cannot be read: " + failure.getMessage(), null);
            }
            ended = read < 0;
            position = 0;
            limit = kept.length + Math.max(0, read);
            buffer = kept.length == 0 ? more : Arrays.copyOf(kept, kept.length + more.length);
            System.arraycopy(more, 0, buffer, kept.length, kept.length == 0 ? 0 : limit - kept.length);
        }
        return limit - position >= count;
    }
}
