package org.implang.values;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
/** An integer that does not fit in 64 bits. */
public final class BigInt {
    private final BigInteger value;

    private BigInt(BigInteger value) {
        this.value = value;
    }

    /** A {@code Long} if the value fits one. */
    static Object of(BigInteger value) {
        return value.bitLength() < Long.SIZE ? (Object) value.longValue() : new BigInt(value);
    }

    static Object add(Object left, Object right) {
        return of(Integers.toBigInteger(left).add(Integers.toBigInteger(right)));
    }

    static Object subtract(Object left, Object right) {
        return of(Integers.toBigInteger(left).subtract(Integers.toBigInteger(right)));
    }

    static Object multiply(Object left, Object right) {
        return of(Integers.toBigInteger(left).multiply(Integers.toBigInteger(right)));
    }

    static int compare(Object left, Object right) {
        return Integers.toBigInteger(left).compareTo(Integers.toBigInteger(right));
    }

    BigInteger toBigInteger() {
        return value;
    }

    int signum() {
        return value.signum();
    }

    int bitLength() {
        return value.bitLength();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BigInt big && compare(this, big) == 0;
    }

    @Override
    public int hashCode() {
        return toBigInteger().hashCode();
    }

    @Override
    public String toString() {
        return toBigInteger().toString();
    }
}
