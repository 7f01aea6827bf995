package org.implang.syntax;

import java.util.List;

/** The infix operators. Their spellings in each dialect are in {@link Notation}. */
public enum Operator {
    /** It always has just two operands. */
    IMPLIES("==>", Level.IMPLICATION),
    OR("or", Level.OR),
    AND("and", Level.AND),
    EQUAL("==", Level.COMPARISON),
    NOT_EQUAL("!=", Level.COMPARISON),
    LESS("<", Level.COMPARISON),
    LESS_OR_EQUAL("<=", Level.COMPARISON),
    GREATER(">", Level.COMPARISON),
    GREATER_OR_EQUAL(">=", Level.COMPARISON),
    CONCATENATE("++", Level.CONCATENATION),
    BIT_OR("|", Level.BIT_OR),
    BIT_XOR("xor", Level.BIT_XOR),
    BIT_AND("&", Level.BIT_AND),
    SHIFT_LEFT("<<", Level.SHIFT),
    SHIFT_RIGHT(">>", Level.SHIFT),
    ADD("+", Level.SUM),
    SUBTRACT("-", Level.SUM),
    MULTIPLY("*", Level.PRODUCT),
    DIVIDE("/", Level.PRODUCT),
    REMAINDER("%", Level.PRODUCT),
    POWER("^", Level.POWER);

    private final String symbol;
    private final Level level;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<Operator> alone = List.of(this);

    Operator(String symbol, Level level) {
        this.symbol = symbol;
        this.level = level;
    }

    /** The usual spelling in the dialect {@code imp}. */
    public String symbol() {
        return symbol;
    }

    /** The list of just this operator, which all pairs in a tree share. */
    public List<Operator> alone() {
        return alone;
    }

    public Level level() {
        return level;
    }

    public boolean isLogical() {
        return this == OR || this == AND || this == IMPLIES;
    }

    public boolean isEquality() {
        return this == EQUAL || this == NOT_EQUAL;
    }

    /** The comparison that holds exactly when this one does not. */
    public Operator opposite() {
        return switch (this) {
            case EQUAL -> NOT_EQUAL;
            case NOT_EQUAL -> EQUAL;
            case LESS -> GREATER_OR_EQUAL;
            case LESS_OR_EQUAL -> GREATER;
            case GREATER -> LESS_OR_EQUAL;
            case GREATER_OR_EQUAL -> LESS;
            default -> throw new AssertionError(this + " is no comparison");
        };
    }

    /** The comparison that says the same with its operands swapped. */
    public Operator mirrored() {
        return switch (this) {
            case EQUAL, NOT_EQUAL -> this;
            case LESS -> GREATER;
            case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
            case GREATER -> LESS;
            case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
            default -> throw new AssertionError(this + " is no comparison");
        };
    }

    /** The type that each operand must fit. */
    public Type operandType() {
        return isLogical()
                ? Type.BOOL
                : isEquality() ? Type.UNKNOWN : this == CONCATENATE ? Type.EMPTY_ARRAY : Type.INT;
    }

    public boolean isComparison() {
        return level == Level.COMPARISON;
    }

    /** Whether it is one of {@code | xor & << >>}. */
    public boolean isBitwise() {
        return this == BIT_OR || this == BIT_XOR || this == BIT_AND || isShift();
    }

    public boolean isShift() {
        return level == Level.SHIFT;
    }
}
