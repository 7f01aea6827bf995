package org.implang.values;

/** The kinds of error. The labels are part of the JSON format and of the polyglot API. */
public enum ErrorKind {
    SYNTAX_ERROR("SyntaxError"),
    UNDECLARED_VARIABLE("UndeclaredVariable"),
    TYPE_MISMATCH("TypeMismatch"),
    MULTIPLE_DECLARATION("MultipleDeclaration"),
    INDEX_OUT_OF_BOUNDS("IndexOutOfBounds"),
    DIVISION_BY_ZERO("DivisionByZero"),
    NEGATIVE_SIZE("NegativeSize"),
    NEGATIVE_EXPONENT("NegativeExponent"),
    ASSERTION_FAILED("AssertionFailed"),
    LIMIT_EXCEEDED("LimitExceeded"),
    INTERRUPTED("Interrupted");

    private final String label;

    ErrorKind(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
