package org.implang.nodes.profile;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.nodes.Node;

/**
 * A slow path that compiled code leaves to the interpreter, until it proves frequent. A call in a loop, even one that is
 * never made, stops the compiler from keeping an array's address and length in registers. So one overflow, or one copy
 * of an array, should not put a call there for good.
 */
public final class SlowPathProfile {
    /** A root that counts how often it, or a loop in it, has been compiled. */
    public interface Compiled {
        int compilations();
    }

    /** Leaving compiled code and coming back takes some 100 µs, so eight times in a tenth of a second is too often. */
    private static final int BURST = 8;

    private static final long BURST_NANOS = 100_000_000;

    /** Where the compiler moves this exit out of a loop, it throws the code away after all. A path that is still taken after so many compilations is compiled too. */
    private static final int COMPILATIONS = 4;

    private final Assumption rare = Truffle.getRuntime().createAssumption("rare path");
    private int entries;
    private int compilationsSeen;
    private int lastCompilation;
    private long burstStart;

    /** The node's root must be {@link Compiled}. */
    public void enter(Node where) {
        if (rare.isValid()) {
            CompilerDirectives.transferToInterpreter();
            count(where.getRootNode() instanceof Compiled root ? root.compilations() : 0);
        }
    }

    private void count(int compilation) {
        if (compilation != lastCompilation && ++compilationsSeen == COMPILATIONS) {
            rare.invalidate();
        }
        lastCompilation = compilation;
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
