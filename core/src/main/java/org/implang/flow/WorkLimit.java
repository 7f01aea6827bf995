package org.implang.flow;

/** Ends an analysis that would take longer than it could save. Each level of loops takes several rounds over the next. */
public final class WorkLimit {
    private long left;

    public WorkLimit(long units) {
        this.left = units;
    }

    public void spend(int units) {
        left -= units;
    }

    public boolean isSpent() {
        return left < 0;
    }
}
