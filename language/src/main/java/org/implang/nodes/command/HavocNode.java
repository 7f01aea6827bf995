package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.StatementNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.operations.Decisions;
import org.implang.runtime.ImpException;
import org.implang.runtime.Run;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code havoc x in a..b}, or with no range, {@code havoc x}. */
public final class HavocNode extends StatementNode {
    @Child
    private PlaceNode place;

    /** Both ends, or none. */
    @Children
    private final ExpressionNode[] range;

    private final BranchProfile general = BranchProfile.create();

    public HavocNode(Span span, PlaceNode place, ExpressionNode[] range) {
        super(span);
        this.place = place;
        this.range = range;
    }

    @Override
    public void execute(VirtualFrame frame) {
        Object[] indices = place.indices(frame);
        Decisions decisions = Run.of(frame).decisions();
        place.write(
                frame,
                indices,
                range.length == 0 ? any(decisions) : within(decisions, end(frame, range[0]), end(frame, range[1])));
    }

    private static Object end(VirtualFrame frame, ExpressionNode end) {
        Object value = end.execute(frame);
        if (!Integers.isInteger(value)) {
            CompilerDirectives.transferToInterpreter();
            throw ImpException.at(Faults.notRange(value), end);
        }
        return value;
    }

    private Object within(Decisions decisions, Object from, Object to) {
        if (Integers.isSmall(from) && Integers.isSmall(to) && decisions.isDrawn()) {
            long least = Integers.toLong(from);
            long size = Integers.toLong(to) - least;
            if (least < Integers.toLong(to) && size > 0) {
                return least + decisions.draw(size);
            }
        }
        general.enter();
        return decide(decisions, from, to);
    }

    @TruffleBoundary
    private Object decide(Decisions decisions, Object from, Object to) {
        if (Integers.compare(from, to) >= 0) {
            throw error(Faults.emptyRange(from, to));
        }
        return call(() -> decisions.integer(from, to));
    }

    @TruffleBoundary
    private Object any(Decisions decisions) {
        return call(() -> decisions.integer(ImpRootNode.arithmetic(this)));
    }
}
