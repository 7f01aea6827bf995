package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;

/** An integer beyond 64 bits, as an interop number. */
@ExportLibrary(InteropLibrary.class)
@SuppressWarnings("DoNotCallSuggester") // interop requires the conversions that always fail
final class BigIntegerValue extends ImpObject {
    private final BigInteger value;

    BigIntegerValue(BigInt big) {
        this.value = Integers.toBigInteger(big);
    }

    @Override
    MetaType metaType() {
        return MetaType.INT;
    }

    @Override
    String display() {
        return value.toString();
    }

    @ExportMessage(name = "isNumber")
    @ExportMessage(name = "fitsInBigInteger")
    boolean always() {
        return true;
    }

    @ExportMessage(name = "fitsInByte")
    @ExportMessage(name = "fitsInShort")
    @ExportMessage(name = "fitsInInt")
    @ExportMessage(name = "fitsInLong")
    boolean never() {
        return false;
    }

    @ExportMessage
    BigInteger asBigInteger() {
        return value;
    }

    @ExportMessage
    @TruffleBoundary
    boolean fitsInFloat() {
        return isExactly(value.floatValue());
    }

    @ExportMessage
    @TruffleBoundary
    boolean fitsInDouble() {
        return isExactly(value.doubleValue());
    }

    private boolean isExactly(double rounded) {
        return Double.isFinite(rounded)
                && new BigDecimal(rounded).toBigInteger().equals(value);
    }

    @ExportMessage
    @TruffleBoundary
    float asFloat() throws UnsupportedMessageException {
        if (!fitsInFloat()) {
            throw UnsupportedMessageException.create();
        }
        return value.floatValue();
    }

    @ExportMessage
    @TruffleBoundary
    double asDouble() throws UnsupportedMessageException {
        if (!fitsInDouble()) {
            throw UnsupportedMessageException.create();
        }
        return value.doubleValue();
    }

    @ExportMessage
    byte asByte() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    short asShort() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    int asInt() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    long asLong() throws UnsupportedMessageException {
        throw UnsupportedMessageException.create();
    }
}
