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
            case CONCATENATION -> SUM;
            case SUM -> PRODUCT;
            case PRODUCT -> SIGN;
            case SIGN -> POWER;
            case POWER, ATOM -> ATOM;
        };
    }
}
