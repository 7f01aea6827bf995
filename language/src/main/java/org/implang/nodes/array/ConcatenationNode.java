package org.implang.nodes.array;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.values.ImpArray;

/** {@code a ++ b ++ c}. */
public final class ConcatenationNode extends ExpressionNode {
    @Children
    private final ExpressionNode[] parts;

    @Child
    private JoinNode join;

    public ConcatenationNode(ExpressionNode[] parts, JoinNode join) {
        super(join.span());
        this.parts = parts;
        this.join = join;
    }

    public List<ExpressionNode> parts() {
        return List.of(parts);
    }

    public JoinNode join() {
        return join;
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        ImpArray[] arrays = new ImpArray[parts.length];
        int pending = MemoryLimit.mark(frame, this);
        Object typed = parts[0].execute(frame);
        for (int i = 1; i < parts.length; i++) {
            MemoryLimit.keep(frame, this, i == 1 ? typed : arrays[i - 1]);
            Object right = parts[i].execute(frame);
            join.check(typed, right);
            ImpArray head = (ImpArray) typed;
            if (i == 1) {
                arrays[0] = head;
            }
            arrays[i] = (ImpArray) right;
            typed = i + 1 < parts.length && head.type().join(arrays[i].type()) != head.type() ? right : head;
        }
        MemoryLimit.forget(frame, this, pending);
        return join.execute(frame, arrays);
    }
}
