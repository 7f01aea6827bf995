package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.List;
import org.implang.runtime.MemberNames;

/** Tells a tool which variable a node reads or writes. */
@ExportLibrary(InteropLibrary.class)
public final class NodeObject implements TruffleObject {
    private final String key;
    private final String variable;

    public NodeObject(String key, String variable) {
        this.key = key;
        this.variable = variable;
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return new MemberNames(List.of(key));
    }

    @ExportMessage
    boolean isMemberReadable(String member) {
        return key.equals(member);
    }

    @ExportMessage
    Object readMember(String member) throws UnknownIdentifierException {
        return MemberNames.require(member, isMemberReadable(member) ? variable : null);
    }
}
