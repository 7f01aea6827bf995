package org.implang.nodes;

import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import org.implang.interop.NodeObject;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A simple command: one step, and a place where a debugger can stop. */
public abstract class StatementNode extends CommandNode {
    protected StatementNode(Span span) {
        super(span);
    }

    /** The variable that the command writes, if any. */
    protected @Nullable String writtenName() {
        return null;
    }

    @Override
    public final boolean isInstrumentable() {
        return !span().isEmpty();
    }

    @Override
    public final boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.StatementTag.class
                || tag == StepTag.class
                || (tag == StandardTags.WriteVariableTag.class && writtenName() != null);
    }

    @Override
    public final @Nullable Object getNodeObject() {
        String name = writtenName();
        return name == null ? null : new NodeObject(StandardTags.WriteVariableTag.NAME, name);
    }
}
