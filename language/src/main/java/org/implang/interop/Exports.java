package org.implang.interop;

import java.util.List;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.implang.values.Values;
import org.implang.values.integers.BigInt;

/** Gives values out, as interop values. */
public final class Exports {
    private Exports() {}

    /** For a host, which may keep it: an array never changes once it has been given out so. */
    public static Object frozen(Object value) {
        Ownership.freeze(value);
        Ownership.discard(value);
        return view(value);
    }

    /** For a tool, which looks at it while the program stands still. It costs the program nothing, and shows later writes. */
    public static Object view(Object value) {
        if (value instanceof ImpArray array) {
            return new ArrayValue(array, null, List.of());
        }
        return BigInt.escaped(value) instanceof BigInt big ? new BigIntegerValue(big) : Values.canonical(value);
    }
}
