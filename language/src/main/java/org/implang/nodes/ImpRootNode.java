package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.implang.nodes.profile.SlowPathProfile;
import org.implang.operations.Arithmetic;
import org.implang.runtime.EngineState;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The root of a program or of a function. */
public abstract class ImpRootNode extends RootNode implements SlowPathProfile.Compiled {
    private final AtomicInteger compilations = new AtomicInteger();
    private final Origin origin;
    private final Span span;

    /** What a program was made from. */
    public record Origin(EngineState engine, Source source, Dialect dialect, Options options) {}

    protected ImpRootNode(Origin origin, Span span, @Nullable FrameDescriptor descriptor) {
        super(origin.engine().language(), descriptor);
        this.origin = origin;
        this.span = span;
    }

    @Override
    protected boolean prepareForCompilation(boolean rootCompilation, int tier, boolean lastTier) {
        compilations.incrementAndGet();
        return true;
    }

    @Override
    public final int compilations() {
        return compilations.get();
    }

    public final EngineState engine() {
        return origin.engine();
    }

    public final Dialect dialect() {
        return origin.dialect();
    }

    public final Options options() {
        return origin.options();
    }

    /** That of the text which holds a node. */
    @TruffleBoundary
    public static Arithmetic arithmetic(Node node) {
        return Arithmetic.of(((ImpRootNode) node.getRootNode()).options());
    }

    public final SourceSection section(Span part) {
        return origin.source().createSection(part.start(), part.length());
    }

    @Override
    public final SourceSection getSourceSection() {
        return section(span);
    }

    /** A tool has asked for the nodes with these tags. */
    final void noteTool(Set<Class<? extends Tag>> tags) {
        origin.engine().noteTool(!Set.of(StepTag.class).containsAll(tags));
    }

    /** A place as the compiler's log and the debugger name it. */
    public static String place(Node node) {
        SourceSection section = node.getEncapsulatingSourceSection();
        return section == null ? "?" : section.getSource().getName() + ":" + section.getStartLine();
    }

    @Override
    public final String toString() {
        return getName();
    }
}
