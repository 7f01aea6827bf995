package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.utilities.TriState;
import org.implang.runtime.ImpContext;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** The meta objects: the types of values, of a memory and of a function. */
@ExportLibrary(InteropLibrary.class)
final class MetaType implements TruffleObject {
    static final MetaType INT = new MetaType(Type.INT.spelling());
    static final MetaType BOOL = new MetaType(Type.BOOL.spelling());
    static final MetaType MEMORY = new MetaType("memory");
    static final MetaType FUNCTION = new MetaType("function");

    private final String spelling;

    MetaType(String spelling) {
        this.spelling = spelling;
    }

    @ExportMessage
    @TruffleBoundary
    TriState isIdenticalOrUndefined(Object other) {
        return other instanceof MetaType type ? TriState.valueOf(spelling.equals(type.spelling)) : TriState.UNDEFINED;
    }

    @ExportMessage
    @TruffleBoundary
    int identityHashCode() {
        return spelling.hashCode();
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
        MetaType type = of(value);
        return type != null && spelling.equals(type.spelling);
    }

    @ExportMessage
    boolean hasLanguage() {
        return true;
    }

    @ExportMessage
    Class<? extends TruffleLanguage<?>> getLanguage() {
        return ImpContext.LANGUAGE_CLASS;
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return spelling;
    }
}
