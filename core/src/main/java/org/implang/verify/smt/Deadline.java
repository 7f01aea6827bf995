package org.implang.verify.smt;

/** A moment by which something must be done. */
public record Deadline(long nanos) {
    /** The time is up. */
    public static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Passed() {
            super(null, null, false, false);
        }
    }

    private static final long MILLION = 1_000_000;

    /** A year, which is as good as for ever, and does not overflow. */
    private static final long MOST_MILLIS = 365L * 24 * 60 * 60 * 1000;

    public static Deadline in(long millis) {
        return new Deadline(System.nanoTime() + Math.min(millis, MOST_MILLIS) * MILLION);
    }

    public long millisLeft() {
        return Math.max(0, (nanos - System.nanoTime()) / MILLION);
    }

    public boolean hasPassed() {
        return millisLeft() == 0;
    }

    public void check() {
        if (hasPassed()) {
            throw new Passed();
        }
    }

    public Deadline orIn(long millis) {
        return in(Math.min(millis, millisLeft()));
    }
}
