package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.MemberNames;
import org.implang.runtime.Memory;
import org.implang.syntax.Names;
import org.implang.values.Ownership;
import org.implang.values.Values;

/** What an evaluation returns: the memory as it ended, which later evaluations do not change. */
@ExportLibrary(InteropLibrary.class)
public final class Snapshot extends ImpObject {
    private final Map<String, Object> values;

    /** A guest language has no way to the bindings, so it finds the functions here. They are not listed. */
    private final Map<String, ImpFunction> functions;

    private final ImpContext context;

    public Snapshot(ImpContext context, Memory memory) {
        this.context = context;
        this.functions = context.functions();
        this.values = memory.values();
        values.values().forEach(Ownership::freeze);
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
        return values.containsKey(Names.normalise(member)) || isMemberInvocable(member);
    }

    @ExportMessage
    @TruffleBoundary
    boolean isMemberInvocable(String member) {
        return !values.containsKey(Names.normalise(member)) && functions.containsKey(Names.normalise(member));
    }

    @ExportMessage
    @TruffleBoundary
    Object invokeMember(String member, Object[] arguments)
            throws UnknownIdentifierException, UnsupportedMessageException, ArityException {
        if (readMember(member) instanceof FunctionValue function) {
            return function.execute(arguments);
        }
        throw UnsupportedMessageException.create();
    }

    @ExportMessage
    @TruffleBoundary
    Object readMember(String member) throws UnknownIdentifierException {
        if (isMemberInvocable(member)) {
            return new FunctionValue(context, Objects.requireNonNull(functions.get(Names.normalise(member))));
        }
        return Exports.view(MemberNames.require(member, values.get(Names.normalise(member))));
    }
}
