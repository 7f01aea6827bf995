package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import org.implang.ImpLanguage;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** The meta objects: the types of values, and that of a memory. */
@ExportLibrary(InteropLibrary.class)
enum MetaType implements TruffleObject {
    INT(Type.INT.spelling()),
    BOOL(Type.BOOL.spelling()),
    INT_ARRAY(Type.INT_ARRAY.spelling()),
    BOOL_ARRAY(Type.BOOL_ARRAY.spelling()),
    EMPTY_ARRAY(Type.EMPTY_ARRAY.spelling()),
    MEMORY("memory");

    private final String spelling;

    MetaType(String spelling) {
        this.spelling = spelling;
    }

    /** The type of any interop value, or null if IMP has none for it. */
    static @Nullable MetaType of(Object value) {
        InteropLibrary interop = InteropLibrary.getUncached();
        if (value instanceof ImpObject object) {
            return object.metaType();
        }
        return interop.isBoolean(value) ? BOOL : interop.fitsInBigInteger(value) ? INT : null;
    }

    @ExportMessage
    boolean isMetaObject() {
        return true;
    }

    @ExportMessage(name = "getMetaSimpleName")
    @ExportMessage(name = "getMetaQualifiedName")
    Object spelling() {
        return spelling;
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMetaInstance(Object value) {
        return of(value) == this;
    }

    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    Class<ImpLanguage> getLanguage() {
        return ImpLanguage.class;
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return spelling;
    }
}
