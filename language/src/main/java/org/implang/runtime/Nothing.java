package org.implang.runtime;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;

/** What a call gives that returns no value. A host sees null. */
@ExportLibrary(InteropLibrary.class)
public enum Nothing implements TruffleObject {
    INSTANCE;

    @ExportMessage
    boolean isNull() {
        return true;
    }

    @ExportMessage
    Object toDisplayString(boolean allowSideEffects) {
        return "no value";
    }
}
