package org.implang.launcher;

import com.oracle.svm.core.annotate.Alias;
import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import org.graalvm.word.Pointer;

/**
 * A substitution that Native Image applies to its own runtime. It has no effect on the JVM.
 *
 * <p>A timeout or Ctrl-C throws out of a safepoint in compiled code, whose frame must be deoptimised first. If that is done lazily,
 * the exception skips the frame's {@code finally} blocks, and one of them copies a loop's variables back to the memory. So a request
 * for a single frame is served at once. Code that is invalidated still leaves lazily, since the 100,000 frames of a deep recursion
 * would otherwise take a minute and gigabytes.
 */
@TargetClass(className = "com.oracle.svm.core.deopt.Deoptimizer")
final class EagerDeoptimization {
    private EagerDeoptimization() {}

    @Alias
    static native void deoptimizeFrameEagerly(Pointer frame, boolean ignoreNonDeoptimizable, Speculation failed);

    @Substitute
    static void deoptimizeFrame(Pointer frame, boolean ignoreNonDeoptimizable, Speculation failed) {
        deoptimizeFrameEagerly(frame, ignoreNonDeoptimizable, failed);
    }

    /** Names a type that the JDK does not export. */
    @TargetClass(className = "jdk.vm.ci.meta.SpeculationLog$SpeculationReason")
    static final class Speculation {
        private Speculation() {}
    }
}
