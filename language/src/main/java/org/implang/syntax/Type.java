package org.implang.syntax;

import java.util.List;

/** The types of values. */
public enum Type {
    INT("int", "an integer"),
    BOOL("bool", "a boolean"),
    INT_ARRAY("int[]", "an array of integers"),
    BOOL_ARRAY("bool[]", "an array of booleans"),
    /** The type of {@code []}, which fits either array type. */
    EMPTY_ARRAY("array", "an empty array");

    /** The types that a declaration can name, in the order in which {@code eoli} prefers them. */
    public static final List<Type> DECLARABLE = List.of(INT, BOOL, INT_ARRAY, BOOL_ARRAY);

    private final String spelling;
    private final String description;

    Type(String spelling, String description) {
        this.spelling = spelling;
        this.description = description;
    }

    public String spelling() {
        return spelling;
    }

    /** The type in a sentence, with its article. */
    public String description() {
        return description;
    }

    public boolean isArray() {
        return this != INT && this != BOOL;
    }

    /** Whether values of the two types may be compared, joined or put in each other's place. */
    public boolean fits(Type other) {
        return this == other || (this == EMPTY_ARRAY && other.isArray()) || (other == EMPTY_ARRAY && isArray());
    }

    public Type array() {
        return this == BOOL ? BOOL_ARRAY : INT_ARRAY;
    }

    public Type element() {
        return this == BOOL_ARRAY ? BOOL : INT;
    }
}
