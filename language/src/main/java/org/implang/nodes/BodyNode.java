package org.implang.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import java.util.Set;
import org.implang.runtime.Nothing;
import org.implang.syntax.Span;

/** All the commands of a program or a function. It gives the value that they return, and has the tags by which tools know where they start and end. */
public final class BodyNode extends ExpressionNode {
    private final boolean ofFunction;

    @Child
    private CommandNode commands;

    public BodyNode(Span span, CommandNode commands, boolean ofFunction) {
        super(span);
        this.commands = commands;
        this.ofFunction = ofFunction;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        try {
            commands.execute(frame);
            return Nothing.INSTANCE;
        } catch (Jump.Return exit) {
            return exit.value();
        }
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.RootTag.class
                || tag == StandardTags.RootBodyTag.class
                || (ofFunction && tag == StepTag.class);
    }

    @Override
    public InstrumentableNode materializeInstrumentableNodes(Set<Class<? extends Tag>> tags) {
        ((ImpRootNode) getRootNode()).noteTool(tags);
        return this;
    }
}
