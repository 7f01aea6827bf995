package org.implang.nodes.tuning;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.Truffle;

/**
 * A slow path that compiled code leaves to the interpreter, until it proves frequent. A call in a loop, even one that is
 * never made, stops the compiler from keeping an array's address and length in registers. So one overflow, or one copy
 * of an array, should not put a call there for good.
 */
public final class RarePath {
    /** Leaving compiled code and coming back takes some 100 µs, so eight times in a tenth of a second is too often. */
    private static final int BURST = 8;

    private static final long BURST_NANOS = 100_000_000;

    private final Assumption rare = Truffle.getRuntime().createAssumption("rare path");
    private int entries;
    private long burstStart;

    public void enter() {
        if (rare.isValid()) {
            CompilerDirectives.transferToInterpreter();
            count();
        }
    }

    private void count() {
        if (entries % BURST == 0) {
            long now = System.nanoTime();
            if (entries > 0 && now - burstStart < BURST_NANOS) {
                rare.invalidate();
            }
            burstStart = now;
        }
        entries++;
    }
}
