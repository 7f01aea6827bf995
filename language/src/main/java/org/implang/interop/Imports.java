package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.implang.faults.Faults;
import org.implang.operations.Arithmetic;
import org.implang.operations.Operators;
import org.implang.runtime.ImpContext;
import org.implang.runtime.Memory;
import org.implang.runtime.Variable;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Printer;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** Copies values in from the host and from other languages. */
public final class Imports {
    private static final InteropLibrary INTEROP = InteropLibrary.getUncached();

    private Imports() {}

    /** Copies into the memory each of these variables that is in the polyglot bindings: all of them, or none. */
    public static void fromPolyglotBindings(ImpContext context, Memory memory, List<Variable> variables) {
        if (!context.env().isPolyglotBindingsAccessAllowed()) {
            return;
        }
        // Env.importSymbol would do, but fails in Truffle 25.0 when nothing has been exported yet.
        Object exported = context.env().getPolyglotBindings();
        Map<String, Object> inputs = new LinkedHashMap<>();
        for (Variable variable : variables) {
            String name = variable.name();
            if (!inputs.containsKey(name) && INTEROP.isMemberReadable(exported, name)) {
                inputs.put(name, memory.admit(name, value(context, name, member(exported, name))));
            }
        }
        inputs.forEach(memory::put);
    }

    private static Object member(Object bindings, String name) {
        try {
            return INTEROP.readMember(bindings, name);
        } catch (InteropException readable) {
            throw CompilerDirectives.shouldNotReachHere(readable);
        }
    }

    /** The IMP value for a foreign one. If there is none, throws a {@link Fault} that names the variable. */
    public static Object value(ImpContext context, String name, Object foreign) {
        try {
            return Arithmetic.of(context.settings().options()).fit(nested(context, foreign, 0));
        } catch (Fault fault) {
            throw new Fault(fault.kind(), "`" + name + "` cannot take this value: " + fault.reason(), fault.hint());
        } catch (InteropException _) {
            throw Faults.mismatch("`" + name + "` cannot take this value: it cannot be read", null);
        }
    }

    private static Object nested(ImpContext context, @Nullable Object item, int depth) throws InteropException {
        Object foreign = item != null && InteropLibrary.isValidValue(item)
                ? item
                : context.env().asGuestValue(item);
        if (foreign instanceof ArrayValue own) {
            return ImpArray.copyOf(own.array());
        }
        List<?> items = items(context, foreign);
        if (items == null) {
            return scalar(context, foreign);
        } else if (depth == Limits.NESTING) {
            throw Faults.mismatch("it is nested too deeply, or holds itself", null);
        }
        List<Object> elements = new ArrayList<>();
        for (Object inner : items) {
            elements.add(nested(context, inner, depth + 1));
        }
        return ImpArray.ofElements(elements);
    }

    /** The host handed over its array or list on purpose, so it is copied even where guests may not read it. */
    private static @Nullable List<?> items(ImpContext context, Object foreign) throws InteropException {
        Object host = hostObject(context, foreign);
        if (host instanceof List<?> list) {
            return list;
        } else if (host != null && host.getClass().isArray()) {
            return IntStream.range(0, java.lang.reflect.Array.getLength(host))
                    .mapToObj(i -> java.lang.reflect.Array.get(host, i))
                    .toList();
        } else if (!INTEROP.hasArrayElements(foreign)) {
            return null;
        }
        int size = Operators.size(INTEROP.getArraySize(foreign));
        List<Object> items = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            items.add(INTEROP.readArrayElement(foreign, i));
        }
        return items;
    }

    private static Object scalar(ImpContext context, Object foreign) throws UnsupportedMessageException {
        if (hostObject(context, foreign) instanceof BigInteger big) {
            return Integers.of(big);
        } else if (INTEROP.isBoolean(foreign)) {
            return INTEROP.asBoolean(foreign);
        } else if (INTEROP.fitsInLong(foreign)) {
            return INTEROP.asLong(foreign);
        } else if (INTEROP.fitsInBigInteger(foreign)) {
            return Integers.of(INTEROP.asBigInteger(foreign));
        } else if (INTEROP.fitsInDouble(foreign) && INTEROP.asDouble(foreign) == 0) {
            return 0L; // JavaScript's negative zero
        }
        String shown = INTEROP.isString(foreign)
                ? "a string"
                : Printer.cut(INTEROP.asString(INTEROP.toDisplayString(foreign, false)), 60);
        throw Faults.mismatch(
                shown + " is neither a whole number nor a boolean",
                "IMP takes those, and arrays or lists of one kind of them");
    }

    private static @Nullable Object hostObject(ImpContext context, Object foreign) {
        return context.env().isHostObject(foreign) ? context.env().asHostObject(foreign) : null;
    }
}
