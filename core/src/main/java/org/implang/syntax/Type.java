package org.implang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types of values. There is one object for each, so {@code ==} compares them. */
public abstract sealed class Type {
    public static final Type INT = new Int();
    public static final Type BOOL = new Bool();
    public static final Type UNKNOWN = new Unknown();
    public static final Type INT_ARRAY = INT.array();
    public static final Type BOOL_ARRAY = BOOL.array();

    /** The type of {@code []}, which fits any array type. */
    public static final Type EMPTY_ARRAY = UNKNOWN.array();

    /** The types of a name's variables in {@code eoli}, in the order in which it prefers them. */
    public static final List<Type> KEYS = List.of(INT, BOOL, INT_ARRAY, BOOL_ARRAY);

    public static final class Int extends Type {
        private Int() {
            super(0, true);
        }
    }

    public static final class Bool extends Type {
        private Bool() {
            super(0, true);
        }
    }

    /** The type of the elements of {@code []}. No value has it. */
    public static final class Unknown extends Type {
        private Unknown() {
            super(0, false);
        }
    }

    public static final class Array extends Type {
        private final Type element;

        private Array(Type element) {
            super(element.depth + 1, element.known);
            this.element = element;
        }
    }

    private final int depth;
    private final boolean known;
    private volatile @Nullable Type array;

    private Type(int depth, boolean known) {
        this.depth = depth;
        this.known = known;
    }

    /** The type of arrays of this. */
    public final Type array() {
        Type made = array;
        return made != null ? made : makeArray();
    }

    private synchronized Type makeArray() {
        if (array == null) {
            array = new Array(this);
        }
        return array;
    }

    /** Of an array type. */
    public final Type element() {
        return this instanceof Array of ? of.element : UNKNOWN;
    }

    public final boolean isArray() {
        return depth > 0;
    }

    /** How many indices it takes to reach an integer or a boolean. */
    public final int depth() {
        return depth;
    }

    /** False for {@code []} and {@code [[]]}, which do not show what they would hold. */
    public final boolean isKnown() {
        return known;
    }

    /** Whether values of the two types may be compared, joined or put in each other's place. */
    public final boolean fits(Type other) {
        return this == other || generalises(other) || other.generalises(this);
    }

    /** Of two types that {@linkplain #fits fit}, the one that says more. */
    public final Type join(Type other) {
        return generalises(other) ? other : this;
    }

    private boolean generalises(Type other) {
        return !known && depth <= other.depth;
    }

    public final String spelling() {
        return switch (this) {
            case Int _ -> "int";
            case Bool _ -> "bool";
            case Unknown _ -> "?";
            case Array of -> of.element == UNKNOWN ? "array" : of.element.spelling() + "[]";
        };
    }

    /** The type in a sentence, with its article. */
    public final String description() {
        return switch (this) {
            case Int _ -> "an integer";
            case Bool _ -> "a boolean";
            case Unknown _ -> "a value";
            case Array of -> of.element == UNKNOWN ? "an empty array" : "an array of " + of.element.plural();
        };
    }

    private String plural() {
        return switch (this) {
            case Int _ -> "integers";
            case Bool _ -> "booleans";
            case Unknown _ -> "values";
            case Array of -> of.element == UNKNOWN ? "arrays" : "arrays of " + of.element.plural();
        };
    }

    @Override
    public final String toString() {
        return spelling();
    }
}
