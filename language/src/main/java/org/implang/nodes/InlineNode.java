package org.implang.nodes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExecutableNode;
import com.oracle.truffle.api.source.Source;
import java.io.PrintStream;
import org.implang.faults.Faults;
import org.implang.runtime.EngineState;
import org.implang.runtime.Frames;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;

/** Evaluates a debugger's expression or commands against the variables of a paused frame. */
public final class InlineNode extends ExecutableNode {
    private final Source source;
    private final CallTarget snippet;

    public InlineNode(EngineState engine, Source source, CallTarget snippet) {
        super(engine.language());
        this.source = source;
        this.snippet = snippet;
    }

    /** Truffle's debugger gives a condition this name. */
    public static boolean isCondition(Source source) {
        return source.getName().equals("breakpoint condition");
    }

    /** The debugger stops at a breakpoint whose condition fails, but Graal's server does not say why. */
    public static ImpException reported(ImpException error, Source source) {
        if (isCondition(source)) {
            new PrintStream(ImpContext.of(null).env().err(), true, UTF_8)
                    .println("the breakpoint's condition `" + source.getCharacters() + "` has an error: "
                            + error.getMessage());
        }
        return error;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return evaluate(frame.materialize());
    }

    @TruffleBoundary
    private Object evaluate(MaterializedFrame frame) {
        try {
            Object value = Frames.withMemory(frame, snippet::call);
            if (isCondition(source) && !(value instanceof Boolean)) {
                throw ImpException.of(Faults.mismatch("it is not a boolean", "compare it, as in `x != 0`"));
            }
            return value;
        } catch (ImpException error) {
            throw reported(error, source);
        }
    }
}
