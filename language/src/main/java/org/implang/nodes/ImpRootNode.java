package org.implang.nodes;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.source.SourceSection;
import org.implang.ImpLanguage;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;

/** A root that holds some or all of a program. */
public abstract class ImpRootNode extends RootNode {
    private final Origin origin;
    private final Span span;

    /** What a program was made from. */
    public record Origin(ImpLanguage language, Source source, Dialect dialect) {}

    protected ImpRootNode(Origin origin, Span span, int slots) {
        super(origin.language(), descriptor(slots));
        this.origin = origin;
        this.span = span;
    }

    /** A slot's tag is {@code Illegal} until its variable has a value. */
    private static FrameDescriptor descriptor(int slots) {
        FrameDescriptor.Builder builder = FrameDescriptor.newBuilder(slots).defaultValueIllegal();
        builder.addSlots(slots, FrameSlotKind.Illegal);
        return builder.build();
    }

    public final Dialect dialect() {
        return origin.dialect();
    }

    public final SourceSection section(Span part) {
        return origin.source().createSection(part.start(), part.length());
    }

    @Override
    public final SourceSection getSourceSection() {
        return section(span);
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
