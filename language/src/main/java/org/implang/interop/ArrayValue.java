package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** An array with interop elements. It is read-only, unless it is the debugger's view of a variable. */
@ExportLibrary(InteropLibrary.class)
final class ArrayValue extends ImpObject {
    /** Writes an element of the variable that the array came from, and gives the array that it then holds. */
    interface Owner {
        ImpArray write(int index, Object foreign);
    }

    private final @Nullable Owner owner;
    private ImpArray array;

    ArrayValue(ImpArray array, @Nullable Owner owner) {
        this.array = array.pin();
        this.owner = owner;
    }

    ImpArray array() {
        return array;
    }

    @Override
    MetaType metaType() {
        return MetaType.valueOf(array.type().name());
    }

    @Override
    String display() {
        return owner == null ? Values.show(array) : Values.shortened(array, 200);
    }

    @ExportMessage
    boolean hasArrayElements() {
        return true;
    }

    @ExportMessage
    long getArraySize() {
        return array.length();
    }

    @ExportMessage
    boolean isArrayElementReadable(long index) {
        return index >= 0 && index < array.length();
    }

    @ExportMessage
    @TruffleBoundary
    Object readArrayElement(long index) throws InvalidArrayIndexException {
        if (!isArrayElementReadable(index)) {
            throw InvalidArrayIndexException.create(index);
        }
        return export(array.get((int) index));
    }

    @ExportMessage
    boolean isArrayElementModifiable(long index) {
        return owner != null && isArrayElementReadable(index);
    }

    @ExportMessage
    boolean isArrayElementInsertable(long index) {
        return false;
    }

    @ExportMessage
    @TruffleBoundary
    void writeArrayElement(long index, Object value) throws UnsupportedMessageException, InvalidArrayIndexException {
        if (owner == null) {
            throw UnsupportedMessageException.create();
        } else if (!isArrayElementReadable(index)) {
            throw InvalidArrayIndexException.create(index);
        }
        array = owner.write((int) index, value).pin();
    }
}
