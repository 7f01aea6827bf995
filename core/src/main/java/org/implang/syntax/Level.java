package org.implang.syntax;

/** How tightly an operator binds, loosest first. */
public enum Level {
    CONDITIONAL,
    IMPLICATION,
    OR,
    AND,
    NOT,
    COMPARISON,
    CONCATENATION,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    SHIFT,
    SUM,
    PRODUCT,
    SIGN,
    POWER,
    ATOM;

    public boolean isLooserThan(Level other) {
        return compareTo(other) < 0;
    }

    public Level tighter() {
        return switch (this) {
            case CONDITIONAL -> IMPLICATION;
            case IMPLICATION -> OR;
            case OR -> AND;
            case AND -> NOT;
            case NOT -> COMPARISON;
            case COMPARISON -> CONCATENATION;
            case CONCATENATION -> BIT_OR;
            case BIT_OR -> BIT_XOR;
            case BIT_XOR -> BIT_AND;
            case BIT_AND -> SHIFT;
            case SHIFT -> SUM;
            case SUM -> PRODUCT;
            case PRODUCT -> SIGN;
            case SIGN -> POWER;
            case POWER, ATOM -> ATOM;
        };
    }
}
