package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import org.implang.ImpLanguage;
import org.implang.values.Faults;

/**
 * Checks an allocation against {@code imp.MaxMemory} before it is made. Allocations are only added up until they
 * reach the limit. Then the live values are counted, which frees what the program has dropped.
 */
public final class MemoryLimit {
    private MemoryLimit() {}

    /** A constant in compiled code. Ask it before working out a size. */
    public static boolean isOn(Node node) {
        return ImpLanguage.of(node).mayLimitMemory();
    }

    public static void reserve(VirtualFrame frame, Node node, long bytes) {
        if (isOn(node) && !Run.of(frame).charge(bytes)) {
            CompilerDirectives.transferToInterpreter();
            recount(frame, node, bytes);
        }
    }

    private static void recount(Frame frame, Node node, long bytes) {
        Run run = Run.of(frame);
        long needed = Run.withMemory(frame, Memory::bytes) + bytes;
        long limit = run.context().settings().maxMemory();
        if (needed > limit) {
            throw ImpException.at(Faults.memoryLimit(needed, limit), node);
        }
        run.resetCharges(needed);
    }
}
