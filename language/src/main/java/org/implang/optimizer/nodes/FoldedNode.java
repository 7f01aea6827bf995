package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.EngineState;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** Arithmetic on numerals alone, such as {@code 2^64}. It is worked out when it first runs, so that an error in it still waits until then. */
public final class FoldedNode extends ExpressionNode {
    /** A larger value is not kept, since no memory limit would count it. */
    private static final int MOST_BITS = 4096;

    private final EngineState engine;

    @Child
    private ExpressionNode plain;

    @CompilationFinal
    private @Nullable Object value;

    public FoldedNode(EngineState engine, ExpressionNode plain) {
        super(plain.span());
        this.engine = engine;
        this.plain = plain;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object known = value;
        if (known != null && !engine.isWatched()) {
            return known;
        }
        Object result = plain.execute(frame);
        if (CompilerDirectives.inInterpreter() && known == null && Integers.bitLength(result) <= MOST_BITS) {
            value = result;
        }
        return result;
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
