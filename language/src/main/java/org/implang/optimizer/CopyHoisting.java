package org.implang.optimizer;

import java.util.ArrayList;
import java.util.List;
import org.implang.flow.ranges.Ranges;
import org.implang.lowering.ExpressionLowering;
import org.implang.lowering.Pass;
import org.implang.lowering.Sequence;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.optimizer.analysis.CountedLoop;
import org.implang.optimizer.analysis.Sweep;
import org.implang.optimizer.nodes.HoistedCopyNode;
import org.implang.program.Statement;
import org.implang.syntax.Type;

/**
 * Copies a shared array in front of the loop that writes to it. A write that copies at each entry to its loop is compiled with a call,
 * and the compiler must then test the array's kind, length and holders in every turn.
 */
record CopyHoisting(SlotMap slots, Ranges ranges) implements Pass {
    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        // A limit must stop the run at the same command as without this pass.
        boolean isLimited = slots.mode().countsSteps() || slots.mode().limitsMemory();
        Sweep sweep = statement instanceof Statement.Loop loop && !isLimited ? Sweep.of(loop) : null;
        if (sweep == null) {
            return node;
        }
        List<CommandNode> nodes = new ArrayList<>();
        sweep.writes().forEach((target, span) -> {
            if (!ranges.isSoleHolder(target.array())) {
                nodes.add(new HoistedCopyNode(
                        slots.engine(),
                        slots.store(span, target.array(), Type.INT),
                        target.row() == null ? -1 : slots.slot(target.row(), Type.INT, false),
                        counter(sweep.loop())));
            }
        });
        nodes.add(node);
        return Sequence.of(nodes);
    }

    /** The bound gets plain nodes, since what has been proved of it inside the loop may not hold in front. */
    private HoistedCopyNode.Counter counter(CountedLoop loop) {
        return new HoistedCopyNode.Counter(
                slots.slot(loop.counter(), Type.INT, false),
                loop.step(),
                new ExpressionLowering(slots, List.of()).value(loop.bound()));
    }
}
