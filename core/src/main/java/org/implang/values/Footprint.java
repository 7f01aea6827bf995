package org.implang.values;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;

/** What values count for under a memory limit. One that is held several times counts once. */
public final class Footprint {
    /** What the object around a row or a big integer takes. */
    private static final int HEADER = 48;

    private final Set<Object> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    private long bytes;
    private long visits;

    public static long of(Collection<Object> values) {
        Footprint all = new Footprint();
        values.forEach(all::add);
        return all.bytes;
    }

    public void add(Object value) {
        visits++;
        if (value instanceof BigInt big && counted.add(big)) {
            bytes += ofInteger(big.bitLength());
        } else if (value instanceof ImpArray array && counted.add(array)) {
            bytes += ofCells(array);
            for (int i = 0;
                    (array.type().depth() > 1 || Cells.plain(array.cells()) instanceof BigCells) && i < array.length();
                    i++) {
                add(array.get(i));
            }
        }
    }

    public long bytes() {
        return bytes;
    }

    /** How much work the count has been. */
    public long visits() {
        return visits;
    }

    static long ofInteger(long bits) {
        return bits < Long.SIZE ? 0 : HEADER + bits / Byte.SIZE;
    }

    /** Of an array without what its elements lead to, which is what a copy adds. */
    public static long ofCells(ImpArray array) {
        return ofCells(array.type(), array.length()) * (Cells.plain(array.cells()) instanceof BigCells ? 2 : 1);
    }

    /** It does not depend on whether the integers happen to fit in 32 bits. */
    public static long ofCells(Type type, long length) {
        return length * (type == Type.BOOL_ARRAY ? 1 : type.depth() > 1 ? Long.BYTES + HEADER : Long.BYTES);
    }

    /** Of {@link ImpArray#filled}. */
    public static long ofFilled(Type type, int[] sizes) {
        double bytes = 0;
        double arrays = 1;
        Type level = type;
        for (int size : sizes) {
            bytes += arrays * (double) ofCells(level, size);
            arrays *= size;
            level = level.element();
        }
        return (long) Math.min(bytes, 1e18);
    }

    /** What {@link ImpArray#with} adds to the program's memory, in place. */
    public static long ofWrite(ImpArray whole, int[] positions, Object element) {
        long bytes = 0;
        ImpArray array = whole;
        for (int level = 0; ; array = (ImpArray) array.get(positions[level++])) {
            bytes += bytes > 0 || Ownership.outlivesHolder(array) ? ofCells(array) : 0;
            if (level == positions.length - 1) {
                return bytes
                        + (element instanceof BigInt && !(Cells.plain(array.cells()) instanceof BigCells)
                                ? ofCells(array)
                                : 0);
            }
        }
    }

    /** Of an operation's result, without working it out. */
    public static long ofResult(Operator operator, Object left, Object right) {
        if (operator == Operator.CONCATENATE && left instanceof ImpArray head && right instanceof ImpArray tail) {
            return ofCells(head) + ofCells(tail);
        }
        boolean arithmetic =
                !operator.level().isLooserThan(Level.BIT_OR) && Integers.isInteger(left) && Integers.isInteger(right);
        return arithmetic ? ofInteger(Integers.resultBits(operator, left, right) - 1) : 0;
    }
}
