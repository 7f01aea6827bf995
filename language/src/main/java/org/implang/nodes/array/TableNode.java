package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;

/** A long array literal of constants. It is one node however long it is, and gives a fresh copy each time. */
public final class TableNode extends ExpressionNode {
    private final ImpArray table;
    private final long bytes;

    public TableNode(Span span, ImpArray table) {
        super(span);
        this.table = table;
        this.bytes = Footprint.ofCells(table);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        MemoryLimit.reserve(frame, this, bytes);
        return fresh();
    }

    @TruffleBoundary
    private ImpArray fresh() {
        return call(table::copy);
    }
}
