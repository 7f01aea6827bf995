package org.implang.syntax;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions that a program has unless it defines its own. */
public enum Builtin {
    ABS(1, Type.INT),
    MIN(2, Type.INT),
    MAX(2, Type.INT),
    EOF(0, Type.BOOL),
    /** The operand {@code read} of the dialect {@code while}. No function can have its name, or the next one's. */
    READ(0, Type.INT),
    /** The {@code n!} of a note. */
    FACTORIAL(1, Type.INT);

    private final int arity;

    @SuppressWarnings("ImmutableEnumChecker") // a type only caches
    private final Type result;

    Builtin(int arity, Type result) {
        this.arity = arity;
        this.result = result;
    }

    public static @Nullable Builtin named(String name) {
        for (Builtin builtin : values()) {
            if (builtin.id().equals(name)) {
                return builtin;
            }
        }
        return null;
    }

    public String id() {
        return this == READ ? "read()" : this == FACTORIAL ? "!" : name().toLowerCase(Locale.ROOT);
    }

    public Type result() {
        return result;
    }

    public Signature signature() {
        return new Signature(
                id(),
                Stream.of("a", "b")
                        .limit(arity)
                        .map(name -> new Signature.Parameter(null, false, name, Span.NONE))
                        .toList());
    }
}
