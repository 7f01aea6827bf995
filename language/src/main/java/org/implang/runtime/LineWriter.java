package org.implang.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import java.io.IOException;
import java.util.Arrays;
import org.implang.faults.Faults;
import org.implang.values.ImpArray;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;

/** Writes what one run prints, and holds it to {@code imp.MaxOutput}. A line is built as bytes, with no string for a small number. */
public final class LineWriter {
    /** A longer line goes out in pieces, so that it can be interrupted, and takes no memory. */
    private static final int PIECE = 1 << 13;

    private static final int LONGEST_NUMBER = 20;
    private static final byte[] TRUE = "True".getBytes(UTF_8);
    private static final byte[] FALSE = "False".getBytes(UTF_8);

    private final ImpContext context;
    private byte[] line = new byte[0];
    private int length;
    private long written;

    LineWriter(ImpContext context) {
        this.context = context;
    }

    /** Each item is a value, or the bytes of a string. */
    public void println(Object[] items, Node where) {
        length = 0;
        for (int i = 0; i < items.length; i++) {
            if (i > 0) {
                put(' ');
            }
            item(items[i], where);
        }
        put('\n');
        send();
    }

    private void item(Object item, Node where) {
        if (Integers.isSmall(item)) {
            number(Integers.toLong(item));
        } else if (item instanceof ImpArray array) {
            put('[');
            for (int i = 0; i < array.length(); i++) {
                if (i > 0) {
                    put(',');
                    put(' ');
                }
                item(array.get(i), where);
                if (length > PIECE) {
                    send();
                    TruffleSafepoint.poll(where);
                }
            }
            put(']');
        } else {
            byte[] text = item instanceof BigInt big
                    ? Integers.digits(big, () -> TruffleSafepoint.poll(where)).getBytes(UTF_8)
                    : item instanceof Boolean truth ? truth ? TRUE : FALSE : (byte[]) item;
            makeRoom(text.length);
            System.arraycopy(text, 0, line, length, text.length);
            length += text.length;
        }
    }

    /** Writes the digits. It takes them from the negated number, since {@code Long.MIN_VALUE} has no positive counterpart. */
    private void number(long value) {
        makeRoom(LONGEST_NUMBER);
        byte[] to = line;
        if (value < 0) {
            to[length++] = '-';
        }
        long rest = value < 0 ? value : -value;
        int digits = 1;
        for (long bound = -10; digits < LONGEST_NUMBER - 1 && rest <= bound; bound *= 10) {
            digits++;
        }
        int at = length + digits;
        for (; rest <= -100; rest /= 100) {
            int pair = (int) (rest / 100 * 100 - rest);
            to[--at] = (byte) ('0' + pair % 10);
            to[--at] = (byte) ('0' + pair / 10);
        }
        to[--at] = (byte) ('0' - rest % 10);
        if (rest <= -10) {
            to[at - 1] = (byte) ('0' - rest / 10);
        }
        length += digits;
    }

    private void put(char c) {
        makeRoom(1);
        line[length++] = (byte) c;
    }

    private void makeRoom(int more) {
        if (length + more > line.length) {
            line = Arrays.copyOf(line, 2 * (length + more));
        }
    }

    private void send() {
        written += length;
        if (written > context.settings().maxOutput()) {
            throw Faults.outputLimit(context.settings().maxOutput());
        }
        try {
            context.out().write(line, 0, length);
        } catch (IOException failure) {
            throw Faults.unwritable(failure);
        }
        length = 0;
    }

    void flush(SourceSection whole) {
        try {
            if (written > 0) {
                context.out().flush();
            }
        } catch (IOException failure) {
            throw ImpException.at(Faults.unwritable(failure), whole);
        }
    }
}
