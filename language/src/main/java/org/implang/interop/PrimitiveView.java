package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import org.implang.runtime.ImpContext;
import org.implang.values.Values;

/** A Java primitive or a foreign value, dressed as IMP would show it: {@code True}, and of type {@code bool}. */
@ExportLibrary(value = InteropLibrary.class, delegateTo = "delegate")
public final class PrimitiveView implements TruffleObject {
    final Object delegate;

    public PrimitiveView(Object delegate) {
        this.delegate = delegate;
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
    @TruffleBoundary
    boolean hasMetaObject() {
        return MetaType.of(delegate) != null;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMetaObject() throws UnsupportedMessageException {
        MetaType type = MetaType.of(delegate);
        if (type == null) {
            throw UnsupportedMessageException.create();
        }
        return type;
    }

    @ExportMessage
    @TruffleBoundary
    Object toDisplayString(boolean allowSideEffects) {
        return delegate instanceof Boolean
                ? Values.show(delegate)
                : InteropLibrary.getUncached().toDisplayString(delegate, allowSideEffects);
    }
}
