package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;
import org.graalvm.nativeimage.ImageInfo;
import org.graalvm.nativeimage.RuntimeOptions;

/** Fits the native binary's use of memory to this process and its limits, where a fixed option of the image cannot. */
final class NativeMemory {

    private static final long LEAST_TO_COLLECT = 192L << 20;
    private static final int GROWTH = 3;
    private static final long MILLIS_BETWEEN_LOOKS = 50;

    private NativeMemory() {}

    static void configure() {
        if (!ImageInfo.inImageRuntimeCode()) {
            return;
        }
        // The compiler's own heap reserves gigabytes of addresses. Under `ulimit -v` it shares the program's.
        if (limitsAddressSpace()) {
            RuntimeOptions.set("CompileInIsolates", false);
        }
        Thread.ofPlatform().daemon().stackSize(1 << 18).start(NativeMemory::collectAsHeapGrows);
    }

    /**
     * The image's policy starts a full collection by the time that it has spent, and not by size. A loop that makes a large array in
     * each turn would leave gigabytes of them behind.
     */
    private static void collectAsHeapGrows() {
        Runtime runtime = Runtime.getRuntime();
        for (long limit = LEAST_TO_COLLECT; ; LockSupport.parkNanos(MILLIS_BETWEEN_LOOKS * 1_000_000)) {
            if (runtime.totalMemory() - runtime.freeMemory() > limit) {
                runtime.gc();
                limit = Math.max(LEAST_TO_COLLECT, GROWTH * (runtime.totalMemory() - runtime.freeMemory()));
            }
        }
    }

    private static boolean limitsAddressSpace() {
        String row = "Max address space";
        try (InputStream in = new FileInputStream("/proc/self/limits")) {
            String limits = new String(in.readNBytes(1 << 12), UTF_8);
            int at = limits.indexOf(row);
            return at >= 0
                    && !limits.substring(at + row.length()).stripLeading().startsWith("unlimited");
        } catch (IOException _) {
            return false;
        }
    }
}
