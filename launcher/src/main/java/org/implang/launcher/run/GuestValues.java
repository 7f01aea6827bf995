package org.implang.launcher.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Value;
import org.implang.syntax.Type;
import org.implang.values.Elements;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;

/** Converts between polyglot values and the ones that the command line formats. */
final class GuestValues {
    private GuestValues() {}

    static Map<String, Object> memory(Value members) {
        Map<String, Object> memory = new LinkedHashMap<>();
        for (String name : members.getMemberKeys()) {
            Value member = members.getMember(name);
            if (!member.canExecute()) {
                memory.put(name, read(member));
            }
        }
        return memory;
    }

    static Object read(Value value) {
        if (value.fitsInLong()) {
            return value.asLong();
        } else if (value.isBoolean()) {
            return value.asBoolean();
        }
        return value.hasArrayElements() ? new GuestArray(value) : Integers.of(value.asBigInteger());
    }

    static Object write(Object value) {
        if (value instanceof Elements array) {
            return IntStream.range(0, array.length())
                    .mapToObj(i -> write(array.get(i)))
                    .toList();
        }
        return value instanceof BigInt ? Integers.toBigInteger(value) : value;
    }

    /** Reads an element only when it is asked for: most arrays are shortened, or not shown at all. */
    private static final class GuestArray implements Elements {
        private final Value array;
        private final int length;

        GuestArray(Value array) {
            this.array = array;
            this.length = Math.toIntExact(array.getArraySize());
        }

        @Override
        public Type type() {
            String name = array.getMetaObject().getMetaSimpleName();
            Type type = name.startsWith("int") ? Type.INT : name.startsWith("bool") ? Type.BOOL : Type.EMPTY_ARRAY;
            for (int at = name.indexOf('['); at >= 0; at = name.indexOf('[', at + 1)) {
                type = type.array();
            }
            return type;
        }

        @Override
        public int length() {
            return length;
        }

        @Override
        public Object get(int index) {
            return read(array.getArrayElement(index));
        }
    }
}
