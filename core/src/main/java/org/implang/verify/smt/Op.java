package org.implang.verify.smt;

/** The ways to make a term, each with its name in SMT-LIB. */
public enum Op {
    NUMBER(""),
    TRUE("true"),
    FALSE("false"),
    /** A variable, or a function that the solver may choose. */
    SYMBOL(""),
    NOT("not"),
    AND("and"),
    OR("or"),
    IMPLIES("=>"),
    ITE("ite"),
    EQUAL("="),
    LESS("<"),
    AT_MOST("<="),
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    /** This and the next only ever have a positive number on their right, where SMT-LIB agrees with IMP. */
    DIV("div"),
    MOD("mod"),
    SELECT("select"),
    STORE("store"),
    /** The array that has one value everywhere. */
    FILLED(""),
    /** Its parts are the bound variable and the body. */
    FORALL("forall");

    private final String smt;

    Op(String smt) {
        this.smt = smt;
    }

    String smt() {
        return smt;
    }
}
