package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import org.implang.values.Fault;
import org.implang.values.Faults;
import com.oracle.truffle.api.frame.Frame;
import org.implang.interop.FrameScope;
import org.implang.runtime.ImpException;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.interop.NodeLibrary;
import org.jspecify.annotations.Nullable;
import org.implang.nodes.tuning.RarePath;
import org.implang.runtime.Run;
import com.oracle.truffle.api.source.SourceSection;
import org.implang.syntax.Span;
import java.util.function.Supplier;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.dsl.TypeSystemReference;
import com.oracle.truffle.api.interop.UnsupportedMessageException;
/** A node with its place in the text, and its ways out of the fast path. */
@TypeSystemReference(ImpTypes.class)
@ExportLibrary(NodeLibrary.class)
public abstract class ImpNode extends Node {
    private final Span span;

    @CompilationFinal
    private @Nullable RarePath slowPath;

    protected ImpNode(Span span) {
        this.span = span;
    }

    public final Span span() {
        return span;
    }

    @Override
    @TruffleBoundary
    public final @Nullable SourceSection getSourceSection() {
        return getRootNode() instanceof ImpRootNode root ? root.section(span) : null;
    }

    /** Leaves compiled code, and gives the error to throw. No code for an error is ever compiled. */
    protected final ImpException error(Supplier<Fault> fault) {
        slowPath();
        CompilerDirectives.transferToInterpreter();
        return ImpException.at(fault.get(), this);
    }

    /** Marks the start of a slow path, which stays out of compiled code for as long as it is rare. */
    protected final void slowly() {
        slowPath().enter();
    }

    private RarePath slowPath() {
        RarePath path = slowPath;
        if (path == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            path = new RarePath();
            slowPath = path;
        }
        return path;
    }

    /** Calls out to code that is not compiled with the program, and gives its fault this node's place. */
    @TruffleBoundary
    protected final <T> T call(Supplier<T> operation) {
        TruffleSafepoint.poll(this);
        try {
            return operation.get();
        } catch (Fault fault) {
            throw ImpException.at(fault, this);
        } catch (OutOfMemoryError _) {
            throw ImpException.at(Faults.outOfMemory(), this);
        }
    }

    @ExportMessage
    final boolean hasScope(@Nullable Frame frame) {
        return frame != null && Run.owns(frame);
    }

    @ExportMessage
    final Object getScope(@Nullable Frame frame, boolean nodeEnter) throws UnsupportedMessageException {
        if (frame == null || !hasScope(frame)) {
            throw UnsupportedMessageException.create();
        }
        return new FrameScope(frame.materialize());
    }
}
