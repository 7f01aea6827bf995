package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.Optional;
import java.util.function.Function;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.MemberNames;
import org.implang.runtime.Memory;
import org.implang.syntax.Names;
import org.implang.values.Fault;
import org.jspecify.annotations.Nullable;

/** A live memory as a scope, whose members can be read, written and removed. */
@ExportLibrary(InteropLibrary.class)
abstract class MemoryScope extends ImpObject {
    final ImpContext context;

    MemoryScope(ImpContext context) {
        this.context = context;
    }

    abstract <T extends @Nullable Object> T access(Function<Memory, T> action);

    Object exportMember(String name, Object value) {
        return export(value);
    }

    /** Applies a change. If the memory refuses it, the caller gets a guest error and nothing has changed. */
    final <T> T change(Function<Memory, T> action) {
        try {
            return access(action);
        } catch (Fault refusal) {
            throw ImpException.of(refusal);
        }
    }

    @Override
    final MetaType metaType() {
        return MetaType.MEMORY;
    }

    @ExportMessage(name = "isScope")
    @ExportMessage(name = "hasMembers")
    final boolean always() {
        return true;
    }

    @ExportMessage
    @TruffleBoundary
    final Object getMembers(boolean includeInternal) {
        return new MemberNames(access(Memory::values).keySet());
    }

    @ExportMessage(name = "isMemberReadable")
    @ExportMessage(name = "isMemberModifiable")
    @ExportMessage(name = "isMemberRemovable")
    @TruffleBoundary
    final boolean has(String member) {
        return access(memory -> memory.get(Names.normalise(member)) != null);
    }

    @ExportMessage
    final boolean isMemberInsertable(String member) {
        return !has(member);
    }

    @ExportMessage
    @TruffleBoundary
    final Object readMember(String member) throws UnknownIdentifierException {
        String name = Names.normalise(member);
        Optional<Object> value = access(memory -> Optional.ofNullable(memory.get(name)));
        return exportMember(name, MemberNames.require(member, value.orElse(null)));
    }

    @ExportMessage
    @TruffleBoundary
    final void writeMember(String member, Object foreign) {
        String name = Names.normalise(member);
        change(memory -> {
            memory.put(name, Imports.value(context, name, foreign));
            return memory;
        });
    }

    @ExportMessage
    @TruffleBoundary
    final void removeMember(String member) throws UnknownIdentifierException {
        if (!has(member)) {
            throw UnknownIdentifierException.create(member);
        }
        change(memory -> {
            memory.remove(Names.normalise(member));
            return memory;
        });
    }
}
