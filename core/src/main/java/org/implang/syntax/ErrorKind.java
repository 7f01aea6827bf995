package org.implang.syntax;

import java.util.stream.Stream;

/** The kinds of error. The labels are part of the JSON format and of the polyglot API. */
public enum ErrorKind {
    SYNTAX_ERROR("SyntaxError"),
    UNDECLARED_VARIABLE("UndeclaredVariable"),
    UNDECLARED_FUNCTION("UndeclaredFunction"),
    TYPE_MISMATCH("TypeMismatch"),
    MULTIPLE_DECLARATION("MultipleDeclaration"),
    INDEX_OUT_OF_BOUNDS("IndexOutOfBounds"),
    DIVISION_BY_ZERO("DivisionByZero"),
    NEGATIVE_SIZE("NegativeSize"),
    NEGATIVE_EXPONENT("NegativeExponent"),
    ASSERTION_FAILED("AssertionFailed"),
    INPUT_ERROR("InputError"),
    ABORTED("Aborted"),
    DEADLOCK("Deadlock"),
    LIMIT_EXCEEDED("LimitExceeded"),
    INTERRUPTED("Interrupted"),
    /** A run that {@code verify} has seen to repeat a configuration. */
    DIVERGENCE("NeverEnds"),
    /** Something that {@code convert} cannot say in the dialect {@code imp}. */
    UNSAYABLE("error"),
    /** A program that a command cannot work on as it stands, such as one with {@code par} for {@code tree}. */
    REFUSED("error"),
    /** Something that {@code verify} could neither prove nor refute. */
    UNPROVED("unknown"),
    /** Something that runs, but may not mean what its writer thinks. */
    WARNING("warning");

    private final String label;

    ErrorKind(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public static ErrorKind labelled(String label) {
        return Stream.of(values())
                .filter(kind -> kind.label.equals(label))
                .findFirst()
                .orElseThrow();
    }
}
