package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnknownIdentifierException;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.MemberNames;
import org.implang.runtime.Memory;
import org.implang.syntax.Fault;
import org.implang.syntax.Names;
import org.jspecify.annotations.Nullable;

/** A live memory as a scope, whose members can be read, written and removed. */
@ExportLibrary(InteropLibrary.class)
abstract class MemoryScope extends ImpObject {
    final ImpContext context;

    MemoryScope(ImpContext context) {
        this.context = context;
    }

    abstract <T extends @Nullable Object> T access(Function<Memory, T> action);

    abstract Object export(String name, Object value);

    /** They are members too, unless a variable has their name. */
    abstract Map<String, ImpFunction> functions();

    private Optional<Object> variable(String member) {
        return access(memory -> Optional.ofNullable(memory.get(Names.normalise(member))));
    }

    private @Nullable ImpFunction function(String member) {
        return variable(member).isPresent() ? null : functions().get(Names.normalise(member));
    }

    @ExportMessage
    @TruffleBoundary
    final boolean isMemberInvocable(String member) {
        return function(member) != null;
    }

    @ExportMessage
    @TruffleBoundary
    final Object invokeMember(String member, Object[] arguments)
            throws UnknownIdentifierException, UnsupportedMessageException, ArityException {
        ImpFunction function = function(member);
        if (function != null) {
            return new FunctionValue(context, function).execute(arguments);
        } else if (has(member)) {
            throw UnsupportedMessageException.create();
        }
        throw UnknownIdentifierException.create(member);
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
        Set<String> names = new LinkedHashSet<>(access(Memory::values).keySet());
        names.addAll(functions().keySet());
        return new MemberNames(names);
    }

    @ExportMessage(name = "isMemberReadable")
    @ExportMessage(name = "isMemberModifiable")
    @ExportMessage(name = "isMemberRemovable")
    @TruffleBoundary
    final boolean has(String member) {
        return variable(member).isPresent() || function(member) != null;
    }

    @ExportMessage
    final boolean isMemberInsertable(String member) {
        return !has(member);
    }

    @ExportMessage
    @TruffleBoundary
    final Object readMember(String member) throws UnknownIdentifierException {
        Object value = variable(member).orElse(null);
        ImpFunction function = function(member);
        return function != null
                ? new FunctionValue(context, function)
                : export(Names.normalise(member), MemberNames.require(member, value));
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
        ImpFunction function = function(member);
        if (!has(member)) {
            throw UnknownIdentifierException.create(member);
        } else if (function != null) {
            context.undefine(function);
            return;
        }
        change(memory -> {
            memory.remove(Names.normalise(member));
            return memory;
        });
    }
}
