package org.implang.program;

import java.util.List;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** How a dialect reads one occurrence of a variable. The resolver works that out from the type that its position calls for. */
public enum Reading {
    PLAIN,
    /** A boolean reads as 1 or 0. */
    BOOLEAN_AS_INTEGER,
    /** An array is an error. */
    NO_WHOLE_ARRAY,
    /** This and the next three are for a name that has a variable of each type. It reads the first of them that has a value. */
    INTEGER_FIRST(Type.INT, Type.BOOL, Type.INT_ARRAY, Type.BOOL_ARRAY),
    BOOLEAN_FIRST(Type.BOOL, Type.INT, Type.INT_ARRAY, Type.BOOL_ARRAY),
    INTEGERS_FIRST(Type.INT_ARRAY, Type.BOOL_ARRAY, Type.INT, Type.BOOL),
    BOOLEANS_FIRST(Type.BOOL_ARRAY, Type.INT_ARRAY, Type.INT, Type.BOOL);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<Type> preference;

    Reading(Type... preference) {
        this.preference = List.of(preference);
    }

    /** The order in which to try a name's variables. It is empty if the name has only one. */
    public List<Type> preference() {
        return preference;
    }

    public static Reading preferring(@Nullable Type wanted) {
        return wanted == Type.BOOL
                ? BOOLEAN_FIRST
                : wanted == Type.BOOL_ARRAY
                        ? BOOLEANS_FIRST
                        : wanted != null && wanted.isArray() ? INTEGERS_FIRST : INTEGER_FIRST;
    }
}
