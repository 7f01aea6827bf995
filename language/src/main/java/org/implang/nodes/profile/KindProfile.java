package org.implang.nodes.profile;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Nothing;
import org.implang.values.ImpArray;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of value that have come by. The compiler learns what an array or a frame holds only after partial evaluation, by when it has
 * spent its time on the paths for every kind. While there has been one kind, each test here is a constant. Only a value that has been {@linkplain #note noted} may be tested.
 */
public final class KindProfile {
    private static final int LONG = 1;
    private static final int INT = 2;
    private static final int BOOLEAN = 4;
    private static final int ARRAY = 8;
    private static final int BIG = 16;
    private static final int STAGED = 32;
    private static final int NOTHING = 64;
    private static final int REFERENCE = 128;

    /** The class of each kind, at its bit. A set of several kinds has none, and nor has a staged integer, which is null. */
    @CompilationFinal(dimensions = 1)
    private static final @Nullable Class<?>[] CLASSES = new Class<?>[REFERENCE << 1];

    static {
        CLASSES[LONG] = Long.class;
        CLASSES[INT] = Integer.class;
        CLASSES[BOOLEAN] = Boolean.class;
        CLASSES[ARRAY] = ImpArray.class;
        CLASSES[BIG] = BigInt.class;
        CLASSES[NOTHING] = Nothing.class;
        CLASSES[REFERENCE] = ImpFunction.Reference.class;
    }

    @CompilationFinal
    private int seen;

    public void note(@Nullable Object value) {
        Class<?> only = CLASSES[seen];
        if (only != null ? !CompilerDirectives.isExact(value, only) : !hasSeen(value)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            add(value);
        }
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    private boolean hasSeen(@Nullable Object value) {
        if (value == null) {
            return (seen & STAGED) != 0;
        }
        for (int rest = seen & ~STAGED; rest != 0; rest &= rest - 1) {
            if (CompilerDirectives.isExact(value, CLASSES[rest & -rest])) {
                return true;
            }
        }
        return false;
    }

    /** A kind that one thread has noted must not be lost to another. */
    private synchronized void add(@Nullable Object value) {
        seen |= value == null ? STAGED : Arrays.asList(CLASSES).indexOf(value.getClass());
    }

    /** Whether it is an integer of at most 64 bits. */
    public boolean isSmall(@Nullable Object value) {
        return (seen & (LONG | INT)) != 0
                && ((seen & ~(LONG | INT)) == 0 || (value != null && Integers.isSmall(value)));
    }

    public long toLong(Object small) {
        return seen == INT || ((seen & INT) != 0 && small instanceof Integer) ? (int) small : (long) small;
    }

    public boolean isStaged(@Nullable Object value) {
        return seen == STAGED || ((seen & STAGED) != 0 && value == null);
    }

    public boolean isReference(@Nullable Object value) {
        return seen == REFERENCE || ((seen & REFERENCE) != 0 && value instanceof ImpFunction.Reference);
    }

    public boolean isBoolean(@Nullable Object value) {
        return seen == BOOLEAN || ((seen & BOOLEAN) != 0 && value instanceof Boolean);
    }

    public boolean isArray(@Nullable Object value) {
        return seen == ARRAY || ((seen & ARRAY) != 0 && value instanceof ImpArray);
    }

    public boolean isBig(@Nullable Object value) {
        return seen == BIG || ((seen & BIG) != 0 && value instanceof BigInt);
    }

    /** Whether it counts its holders. */
    public boolean isCounted(@Nullable Object value) {
        return isArray(value) || isBig(value);
    }
}
