package org.implang.launcher.measure;

import org.graalvm.polyglot.Source;
import org.implang.launcher.io.Console;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.syntax.Limits;
import org.jspecify.annotations.Nullable;

/** Runs a program again and again, until its time has settled. */
public final class Stopwatch {
    public static final long UNTIL_SETTLED = -1;
    public static final int MOST_RUNS = 1_000_000;

    private static final int FEWEST_RUNS = 3;
    private static final int ENOUGH_RUNS = 8;
    private static final double FEWEST_SECONDS = 1;
    private static final double MOST_SECONDS = 8;
    private static final double LOOK_EVERY = 0.1;

    /** The last quarter of the runs may be this much faster than the one before, and still count as settled. */
    private static final double SETTLED = 0.9;

    private Stopwatch() {}

    /** Adds the runs to {@code timing}. Gives the outcome of one that failed, or null. */
    public static @Nullable Outcome measure(
            Session session, Source source, Runnable prepare, Timing timing, long runs, Console console) {
        boolean progress = console.errIsTerminal();
        long began = System.nanoTime();
        double lastLook = -LOOK_EVERY;
        try {
            while (timing.runs() != runs && timing.runs() < MOST_RUNS) {
                double elapsed = (System.nanoTime() - began) / 1e9;
                if (elapsed - lastLook >= LOOK_EVERY) {
                    lastLook = elapsed;
                    if (runs == UNTIL_SETTLED && isDone(timing, elapsed)) {
                        break;
                    } else if (progress) {
                        console.err()
                                .print("\r\033[K" + timing.label() + ": run " + Limits.grouped(timing.runs() + 1L)
                                        + ", " + BenchReport.time(elapsed));
                    }
                }
                session.clearMemory(timing.runs() == 0);
                prepare.run();
                session.set(timing.setting());
                long start = System.nanoTime();
                Outcome outcome = session.runUnseen(source);
                timing.add((System.nanoTime() - start) / 1e9);
                if (outcome.problem() != null) {
                    return outcome;
                }
            }
            return null;
        } finally {
            console.err().print(progress ? "\r\033[K" : "");
        }
    }

    private static boolean isDone(Timing timing, double elapsed) {
        int runs = timing.runs();
        if (elapsed >= MOST_SECONDS) {
            return runs >= FEWEST_RUNS;
        }
        return elapsed >= FEWEST_SECONDS
                && runs >= ENOUGH_RUNS
                && timing.quantile(runs * 3 / 4, runs, 0.5) >= SETTLED * timing.quantile(runs / 2, runs * 3 / 4, 0.5);
    }
}
