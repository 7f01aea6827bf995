package org.implang.runtime;

import com.oracle.truffle.api.ThreadLocalAction;
import com.oracle.truffle.api.TruffleLanguage;
import java.time.Duration;
import org.implang.faults.Faults;
import org.jspecify.annotations.Nullable;

/** Stops a run when {@code imp.Timeout} has passed. It uses Truffle's safepoints, so a loop does no work for it. */
final class RunTimer extends ThreadLocalAction {
    private final Duration timeout;
    private final Thread timer;

    /** Only the thread of the run reads and writes this. */
    private boolean cancelled;

    private RunTimer(TruffleLanguage.Env env, Duration timeout) {
        super(true, false);
        this.timeout = timeout;
        Thread[] running = {Thread.currentThread()};
        this.timer = env.createSystemThread(() -> {
            try {
                Thread.sleep(timeout);
                var _ = env.submitThreadLocal(running, this);
            } catch (InterruptedException _) {
                // The run ended in time.
            }
        });
    }

    /** Starts the clock, or gives null if the context has no timeout. */
    static @Nullable RunTimer start(ImpContext context) {
        Duration timeout = context.settings().timeout();
        if (timeout == null) {
            return null;
        }
        RunTimer deadline = new RunTimer(context.env(), timeout);
        deadline.timer.start();
        return deadline;
    }

    @Override
    protected void perform(Access access) {
        if (!cancelled) {
            throw ImpException.at(Faults.timeLimit(timeout), access.getLocation());
        }
    }

    /** Waits for the timer to end, because a context cannot close while one of its threads lives. */
    void cancel() {
        cancelled = true;
        timer.interrupt();
        boolean interrupted = false;
        while (timer.isAlive()) {
            try {
                timer.join();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
