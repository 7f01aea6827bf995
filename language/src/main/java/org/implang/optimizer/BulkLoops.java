package org.implang.optimizer;

import java.util.List;
import org.implang.lowering.ExpressionLowering;
import org.implang.lowering.Pass;
import org.implang.lowering.Sequence;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.optimizer.analysis.BulkLoop;
import org.implang.optimizer.analysis.CountedLoop;
import org.implang.optimizer.nodes.BulkNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Span;
import org.implang.syntax.Type;

/** Puts a {@link BulkNode} in front of each loop that only fills or copies a stretch of an array. */
record BulkLoops(SlotMap slots, HotLoops loops) implements Pass {
    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        if (!(statement instanceof Statement.Loop loop) || slots.mode().countsSteps()) {
            return node;
        }
        CountedLoop counted = loops.counted(loop);
        BulkLoop bulk = counted == null ? null : BulkLoop.of(loop, counted);
        return bulk == null ? node : Sequence.of(List.of(bulk(bulk, loop.span()), node));
    }

    private CommandNode bulk(BulkLoop bulk, Span span) {
        CountedLoop loop = bulk.loop();
        BulkNode.Stretch source = bulk.source() instanceof Expression.Element element
                ? stretch(element)
                : new BulkNode.Stretch(-1, hoisted(bulk.source()));
        return new BulkNode(
                slots.engine(),
                span,
                slots.slot(loop.counter(), Type.INT, true),
                hoisted(loop.bound()),
                loop.isInclusive(),
                stretch(bulk.target()),
                source);
    }

    private BulkNode.Stretch stretch(Expression.Element element) {
        return new BulkNode.Stretch(slots.slot(element.symbol(), Type.INT_ARRAY, false), hoisted(element.index()));
    }

    /** It gets plain nodes, since what has been proved of it inside the loop may not hold in front. */
    private ExpressionNode hoisted(Expression expression) {
        return new ExpressionLowering(slots, List.of()).value(expression);
    }
}
