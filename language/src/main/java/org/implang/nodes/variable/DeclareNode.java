package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.runtime.Slots;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** {@code int x = e}, and every other declaration. */
public final class DeclareNode extends StatementNode {
    /** Null for {@code array a = e}, which takes the type of its value. */
    private final @Nullable Type type;

    private final boolean onlyOnce;

    @Child
    private StoreNode target;

    @Child
    private ExpressionNode value;

    public DeclareNode(StoreNode target, @Nullable Type type, boolean onlyOnce, ExpressionNode value) {
        super(target.span());
        this.target = target;
        this.type = type;
        this.onlyOnce = onlyOnce;
        this.value = value;
    }

    @Override
    public void execute(VirtualFrame frame) {
        Object initial = value.execute(frame);
        if (onlyOnce && target.isSet(frame)) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.declaredTwice(target.name()));
        }
        if (type != null && Slots.typeOf(initial) != type) {
            enterSlowPath();
            initial = target.conform(type, initial);
        }
        target.declare(frame, initial);
    }

    @Override
    protected String writtenName() {
        return target.name();
    }
}
