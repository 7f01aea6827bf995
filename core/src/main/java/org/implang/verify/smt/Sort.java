package org.implang.verify.smt;

/** The integers or the booleans, inside so many arrays that integers index. */
public record Sort(boolean ofTruths, int depth) {
    public static final Sort INT = new Sort(false, 0);
    public static final Sort BOOL = new Sort(true, 0);

    public Sort array() {
        return new Sort(ofTruths, depth + 1);
    }

    public Sort element() {
        return new Sort(ofTruths, depth - 1);
    }

    String smt() {
        return depth > 0 ? "(Array Int " + element().smt() + ")" : ofTruths ? "Bool" : "Int";
    }
}
