package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.Map;
import java.util.StringJoiner;
import org.implang.runtime.MemberNames;
import org.implang.runtime.Memory;
import org.implang.syntax.Names;
import org.implang.values.ImpArray;
import org.implang.values.Values;

/** What an evaluation returns: the memory as it ended, which later evaluations do not change. */
@ExportLibrary(InteropLibrary.class)
public final class Snapshot extends ImpObject {
    private final Map<String, Object> values;

    public Snapshot(Memory memory) {
        this.values = memory.values();
        for (Object value : values.values()) {
            if (value instanceof ImpArray array) {
                array.pin();
            }
        }
    }

    /** A single value, as an evaluation returns it. */
    public static Object ofValue(Object value) {
        return export(value);
    }

    @Override
    MetaType metaType() {
        return MetaType.MEMORY;
    }

    @Override
    String display() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        values.forEach((name, value) -> text.add(name + " = " + Values.show(value)));
        return text.toString();
    }

    @ExportMessage
    boolean hasMembers() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    Object getMembers(boolean includeInternal) {
        return new MemberNames(values.keySet());
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberReadable(String member) {
        return values.containsKey(Names.normalise(member));
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String member) throws UnknownIdentifierException {
        return export(MemberNames.require(member, values.get(Names.normalise(member))));
    }
}
