package org.implang.nodes;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExecutableNode;
import org.implang.ImpLanguage;
import org.implang.runtime.ImpException;
import org.implang.runtime.Run;
import org.implang.values.Faults;

/** Evaluates a debugger's expression or commands against the memory of a paused run. */
public final class InlineNode extends ExecutableNode {
    private final CallTarget snippet;

    public InlineNode(ImpLanguage language, CallTarget snippet) {
        super(language);
        this.snippet = snippet;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return evaluate(frame.materialize());
    }

    @TruffleBoundary
    private Object evaluate(MaterializedFrame frame) {
        if (!Run.owns(frame)) {
            throw ImpException.of(Faults.mismatch("only the innermost frame has variables", null));
        }
        return Run.withMemory(frame, _ -> snippet.call(true));
    }
}
