package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import java.util.List;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.runtime.EngineState;
import org.implang.runtime.Run;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** The last operand of an operation. When it has been evaluated, variables that are no longer needed give up their arrays. */
public final class HandOverNode extends ExpressionNode {
    private final EngineState engine;

    @Child
    private ExpressionNode operand;

    @Children
    private final Action[] actions;

    public HandOverNode(EngineState engine, ExpressionNode operand, List<Action> actions) {
        super(operand.span());
        this.engine = engine;
        this.operand = operand;
        this.actions = actions.toArray(new Action[0]);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = operand.execute(frame);
        handOver(frame);
        return value;
    }

    /** A value of another type comes out as an exception. Nothing is handed over then, which costs at most a copy. */
    @Override
    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        int value = operand.executeInt(frame);
        handOver(frame);
        return value;
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        long value = operand.executeLong(frame);
        handOver(frame);
        return value;
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        boolean value = operand.executeBoolean(frame);
        handOver(frame);
        return value;
    }

    /** A debugger shows dead variables too. */
    @ExplodeLoop
    private void handOver(VirtualFrame frame) {
        if (engine.trustsAnalysis()) {
            for (Action action : actions) {
                action.execute(frame);
            }
        }
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }

    public abstract static class Action extends ImpNode {
        Action() {
            super(Span.NONE);
        }

        abstract void execute(VirtualFrame frame);
    }

    /** Takes the array out of a dead variable, and leaves a placeholder. */
    public static final class LetGo extends Action {
        private final int slot;

        /** Whether the array is an operand, and so must keep its rows. */
        private final boolean staysInUse;

        /** Whether the variable may be declared. Its value's type then says what it may be given next. */
        private final boolean keepsType;

        @CompilationFinal
        private @Nullable ImpArray placeholder;

        public LetGo(int slot, boolean staysInUse, boolean keepsType) {
            this.slot = slot;
            this.staysInUse = staysInUse;
            this.keepsType = keepsType;
        }

        @Override
        void execute(VirtualFrame frame) {
            if (!frame.isObject(slot) || !(frame.getObject(slot) instanceof ImpArray array)) {
                return;
            }
            ImpArray empty = placeholder;
            if (empty == null) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                empty = Ownership.placeholder(array.type());
                placeholder = empty;
            }
            if (keepsType && empty.type() != array.type()) {
                return;
            }
            frame.setObject(slot, empty);
            if (staysInUse) {
                Ownership.handOn(array);
            } else {
                release(array);
            }
        }
    }

    /** Opens a loan on the array in the place that the {@link LendingNode} around it assigns to. */
    public static final class Lend extends Action {
        @Child
        private PlaceNode place;

        public Lend(PlaceNode place) {
            this.place = place;
        }

        @Override
        void execute(VirtualFrame frame) {
            Object[] at = place.indices(frame);
            if (place.read(frame, at) instanceof ImpArray array && place.isExclusive(frame, at)) {
                Run.of(frame).loan().open(array);
            }
        }
    }
}
