package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.profiles.ConditionProfile;
import java.util.List;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.runtime.EngineState;
import org.implang.runtime.Run;
import org.implang.runtime.Variable;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.Lender;
import org.implang.values.Loan;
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
        private final BranchProfile needsOtherLoan = BranchProfile.create();
        private final ConditionProfile isShared = ConditionProfile.create();
        private final ConditionProfile isFree = ConditionProfile.create();
        private final ConditionProfile lentTuple = ConditionProfile.create();

        Action() {
            super(Span.NONE);
        }

        abstract void execute(VirtualFrame frame);

        /** Whether the array's holder is the only one that reads it. */
        final boolean hasOneReader(ImpArray held) {
            return !isShared.profile(Ownership.isShared(held)) || Ownership.isOwnOnLoan(held, true);
        }

        /** It gives false, and does nothing, if the lender is lending already. */
        final boolean lend(Lender lender, ImpArray array) {
            if (!isFree.profile(!lender.isLending())) {
                return false;
            } else if (!lender.tryLend(array)) {
                needsOtherLoan.enter();
                lendAnyhow(lender, array);
            }
            return true;
        }

        @TruffleBoundary
        private static void lendAnyhow(Lender lender, ImpArray array) {
            lender.lend(array);
        }

        /** Call it when a variable has dropped an array, which only lenders may still have. */
        final void lendRowsOf(VirtualFrame frame, ImpArray dropped) {
            if (lentTuple.profile(Ownership.isOwnOnLoan(dropped, false) && Loan.mayBeTuple(dropped))) {
                lendRows(Run.of(frame).loans().of(dropped));
            }
        }

        @TruffleBoundary
        private static void lendRows(Loan loan) {
            loan.lendRows();
        }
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
                lendRowsOf(frame, array);
            }
        }
    }

    /** What a variable of the top level does in place of {@link LetGo}. It lends until its {@link ReclaimNode} or its {@link SettlingNode}. */
    public static final class LendVariable extends Action {
        private final Variable variable;
        private final int slot;
        private final boolean staysInUse;
        private final ConditionProfile isWorthIt = ConditionProfile.create();

        public LendVariable(Variable variable, int slot, boolean staysInUse) {
            this.variable = variable;
            this.slot = slot;
            this.staysInUse = staysInUse;
        }

        @Override
        void execute(VirtualFrame frame) {
            if (!frame.isObject(slot)
                    || !(frame.getObject(slot) instanceof ImpArray array)
                    || !isWorthIt.profile(mayLetAnyoneWrite(array))) {
                return;
            }
            if (lend(Run.of(frame).top().lender(variable), array) && !staysInUse) {
                lendRowsOf(frame, array);
            }
        }

        private boolean mayLetAnyoneWrite(ImpArray array) {
            return staysInUse ? hasOneReader(array) : Ownership.isShared(array) || Loan.mayBeTuple(array);
        }
    }

    /** Lends the array in the place that the {@link LendingNode} around it assigns to. */
    public static final class LendPlace extends Action {
        private final ConditionProfile isWorthIt = ConditionProfile.create();

        @Child
        private PlaceNode place;

        public LendPlace(PlaceNode place) {
            this.place = place;
        }

        @Override
        void execute(VirtualFrame frame) {
            Object[] at = place.indices(frame);
            if (place.read(frame, at) instanceof ImpArray array
                    && isWorthIt.profile(place.isExclusive(frame, at) && hasOneReader(array))) {
                lend(Run.of(frame).loans().ofCommand(), array);
            }
        }
    }
}
