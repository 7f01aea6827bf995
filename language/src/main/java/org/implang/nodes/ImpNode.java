package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.dsl.TypeSystemReference;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.interop.NodeLibrary;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.source.SourceSection;
import java.util.function.Supplier;
import org.implang.faults.Faults;
import org.implang.interop.FrameScope;
import org.implang.nodes.profile.SlowPathProfile;
import org.implang.runtime.EngineState;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.Run;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** A node with its place in the text, and its ways out of the fast path. */
@TypeSystemReference(ImpTypes.class)
@ExportLibrary(NodeLibrary.class)
public abstract class ImpNode extends Node {
    private final Span span;

    @CompilationFinal
    private @Nullable SlowPathProfile slowPath;

    protected ImpNode(Span span) {
        this.span = span;
    }

    public final Span span() {
        return span;
    }

    @Override
    @TruffleBoundary
    public @Nullable SourceSection getSourceSection() {
        return getRootNode() instanceof ImpRootNode root ? root.section(span) : null;
    }

    /** The error to throw for a fault here. Transfer to the interpreter first: no code for an error is compiled. */
    protected final ImpException error(Fault fault) {
        return ImpException.at(fault, this);
    }

    /** Pays for one step, where steps are counted. */
    protected final void takeStep(VirtualFrame frame, int stepsSlot) {
        long left = frame.getLong(stepsSlot) - 1;
        if (left < 0) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.stepLimit(Run.of(frame).context().settings().maxSteps()));
        }
        frame.setLong(stepsSlot, left);
    }

    /** {@link Ownership#retain}, for compiled code. */
    protected final void retain(Object value) {
        if (Ownership.addHolder(value)) {
            enterSlowPath();
            retainRows((ImpArray) value);
        }
    }

    /** {@link Ownership#release}, for compiled code. */
    protected final void release(@Nullable Object value) {
        Ownership.handOn(value);
        discard(value);
    }

    /** {@link Ownership#discard}, for compiled code. */
    protected final void discard(@Nullable Object value) {
        if (value instanceof ImpArray array && Ownership.mustReleaseRows(array)) {
            enterSlowPath();
            if (!Ownership.releaseOneOrTwoRows(array)) {
                releaseRows(array);
            }
        }
    }

    @TruffleBoundary
    private static void retainRows(ImpArray array) {
        Ownership.retainRows(array);
    }

    @TruffleBoundary
    private static void releaseRows(ImpArray array) {
        Ownership.releaseRows(array);
    }

    /** Counts the cells of a copy, for {@code imp profile}. In compiled code that costs nothing until there is a tool. */
    protected final void noteCopy(long cells) {
        if (cells > 0 && EngineState.of(this).hasTools()) {
            countCopy(cells);
        }
    }

    @TruffleBoundary
    private void countCopy(long cells) {
        EngineState.of(this).copies().merge(span.start(), cells, Long::sum);
    }

    public final boolean hasTakenSlowPath() {
        return slowPath != null;
    }

    /** Marks the start of a slow path, which stays out of compiled code for as long as it is rare. */
    public final void enterSlowPath() {
        SlowPathProfile path = slowPath;
        if (path == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            path = new SlowPathProfile();
            slowPath = path;
        }
        path.enter(this);
    }

    /**
     * Runs an operation that may take long, and gives its fault this node's place. The caller must be behind a {@link
     * TruffleBoundary}, because a native image cannot compile a lambda at run time.
     */
    protected final <T> T call(Supplier<T> operation) {
        TruffleSafepoint.poll(this);
        try {
            return operation.get();
        } catch (Fault fault) {
            throw error(fault);
        } catch (OutOfMemoryError _) {
            throw error(Faults.outOfMemory());
        }
    }

    @ExportMessage
    final boolean hasScope(@Nullable Frame frame) {
        return frame != null;
    }

    @ExportMessage
    final Object getScope(@Nullable Frame frame, boolean nodeEnter) throws UnsupportedMessageException {
        if (frame == null) {
            throw UnsupportedMessageException.create();
        }
        return new FrameScope(ImpContext.of(this), frame.materialize());
    }
}
