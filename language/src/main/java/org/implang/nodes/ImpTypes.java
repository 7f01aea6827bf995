package org.implang.nodes;

import com.oracle.truffle.api.dsl.ImplicitCast;
import com.oracle.truffle.api.dsl.TypeSystem;

/**
 * The types that nodes specialise on. {@code int} is no type of IMP's, only a faster form of an integer: it lets the
 * compiler count a loop's turns and drop its bounds checks.
 */
@TypeSystem({int.class, long.class, boolean.class})
public abstract class ImpTypes {
    protected ImpTypes() {}

    @ImplicitCast
    public static long widen(int value) {
        return value;
    }
}
