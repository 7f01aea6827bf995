package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.graalvm.nativeimage.ImageInfo;
import org.graalvm.nativeimage.RuntimeOptions;

/** Fits the native binary's use of memory to the limits that this process has. A fixed option of the image cannot. */
final class NativeMemory {

    private NativeMemory() {}

    static void configure() {
        // The compiler's own heap reserves gigabytes of addresses. Under `ulimit -v` it shares the program's.
        if (ImageInfo.inImageRuntimeCode() && limitsAddressSpace()) {
            RuntimeOptions.set("CompileInIsolates", false);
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
