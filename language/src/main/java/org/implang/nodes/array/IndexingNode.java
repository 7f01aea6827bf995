package org.implang.nodes.array;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.values.Ownership;

/** {@code f(x)[i]}: an element of an array that may be a temporary, which is then discarded. */
public final class IndexingNode extends ExpressionNode {
    @Child
    private ExpressionNode array;

    @Child
    private ExpressionNode index;

    @Child
    private ReadElementNode read;

    /** The read has no operands of its own. */
    public IndexingNode(ExpressionNode array, ExpressionNode index, ReadElementNode read) {
        super(read.span());
        this.array = array;
        this.index = index;
        this.read = read;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object whole = array.execute(frame);
        int pending = MemoryLimit.mark(frame, this);
        MemoryLimit.keep(frame, this, whole);
        Object position = index.execute(frame);
        MemoryLimit.forget(frame, this, pending);
        Object element = read.executeWith(frame, whole, position);
        retain(element);
        discard(whole);
        Ownership.handOn(element);
        return element;
    }
}
