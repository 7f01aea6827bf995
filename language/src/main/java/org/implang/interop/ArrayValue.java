package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.InvalidArrayIndexException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.List;
import java.util.stream.Stream;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** An array with interop elements. It is read-only, unless it is the debugger's view of a variable. */
@ExportLibrary(InteropLibrary.class)
final class ArrayValue extends ImpObject {
    /** Writes an element of the variable that the array came from, and gives the array that the variable then holds. */
    interface Owner {
        ImpArray write(List<Object> indices, Object foreign);
    }

    private final @Nullable Owner owner;

    /** Where this row is in the variable's array. */
    private final List<Object> path;

    private ImpArray array;

    ArrayValue(ImpArray array, @Nullable Owner owner, List<Object> path) {
        this.array = array;
        this.owner = owner;
        this.path = path;
    }

    ImpArray array() {
        return array;
    }

    @Override
    MetaType metaType() {
        return new MetaType(array.type().spelling());
    }

    @Override
    String display() {
        return owner == null ? Values.show(array) : Values.shortened(array, 200);
    }

    private List<Object> pathTo(long index) {
        return Stream.concat(path.stream(), Stream.of(index)).toList();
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
        Object element = array.get((int) index);
        return element instanceof ImpArray row ? new ArrayValue(row, owner, pathTo(index)) : Exports.view(element);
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
        array = owner.write(pathTo(index), value);
        path.forEach(position -> array = (ImpArray) array.get((int) Integers.toLong(position)));
    }
}
