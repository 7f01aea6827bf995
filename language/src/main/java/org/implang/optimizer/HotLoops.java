package org.implang.optimizer;

import java.util.Objects;
import org.implang.flow.LastUses;
import org.implang.flow.ranges.Ranges;
import org.implang.lowering.Pass;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.bexp.LogicNode;
import org.implang.nodes.command.TurnNode;
import org.implang.nodes.command.WhileNode;
import org.implang.optimizer.analysis.CountedLoop;
import org.implang.optimizer.nodes.HotLoopNode;
import org.implang.optimizer.nodes.StripMining;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Options;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Replaces each {@link WhileNode} by a {@link HotLoopNode}, which keeps the loop's variables in registers and runs it in strips. */
final class HotLoops implements Pass {
    private final TrackedSlots slots;
    private final Ranges ranges;
    private final Widths widths;
    private final LastUses lastUses;
    private @Nullable CountedLoop current;

    HotLoops(TrackedSlots slots, Ranges ranges, Widths widths, LastUses lastUses) {
        this.lastUses = lastUses;
        this.slots = slots;
        this.ranges = ranges;
        this.widths = widths;
    }

    /** The loop that is being lowered, if the compiler can count its turns. */
    @Nullable
    CountedLoop current() {
        return current;
    }

    @Nullable
    CountedLoop counted(Statement.Loop loop) {
        CountedLoop counted = isInnermost(loop)
                        && slots.program().arithmetic().range() == Options.Range.EXACT
                        && !slots.has(Rule.KEYED_BY_TYPE)
                ? CountedLoop.of(loop)
                : null;
        return counted == null || widths.isWide(counted.counter()) ? null : counted;
    }

    /** A call of its own function counts as an inner loop: it is never inlined to the end, so no check could leave the loop. */
    private boolean isInnermost(Statement.Loop loop) {
        Subprogram function = slots.scope().function();
        return !Statement.holds(loop.body(), Statement.Loop.class::isInstance)
                && (function == null || function.callsIn(loop.body()) == 0);
    }

    @Override
    public void enter(Statement statement) {
        if (statement instanceof Statement.Loop loop) {
            current = counted(loop);
            slots.beginLoop();
        }
    }

    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        if (!(statement instanceof Statement.Loop loop)) {
            return node;
        }
        TurnNode turn = ((WhileNode) node).turn();
        StripMining strips = new StripMining(
                slots.engine(),
                isInnermost(loop),
                current == null ? null : counter(current, turn.condition().expression()),
                ranges.turns(loop).most(),
                deadSlots(loop));
        current = null;
        return new HotLoopNode(
                turn,
                slots.endLoop(),
                strips,
                !slots.isInLoop() && slots.scope().function() == null);
    }

    /** Of the variables that the loop assigns, those that no turn leaves to the next. One with a type must keep its value to keep that. */
    private int[] deadSlots(Statement.Loop loop) {
        Subprogram function = slots.scope().function();
        if (function == null || slots.program().dialect() != Dialect.IMP) {
            return new int[0];
        }
        return Statement.replaces(loop.turn()).stream()
                .filter(it -> lastUses.isDeadAtHead(loop, it)
                        && !slots.scope().usage(it).mayBeDeclared()
                        && !function.parameters().contains(it))
                .mapToInt(it -> slots.slot(it, Type.INT, true))
                .toArray();
    }

    private StripMining.@Nullable Counter counter(CountedLoop loop, @Nullable ExpressionNode test) {
        LogicNode and = test instanceof LogicNode logic ? logic : null;
        return (and == null ? test : and.first()) instanceof BinaryNode comparison
                ? new StripMining.Counter(
                        slots.slot(loop.counter(), Type.INT, true),
                        loop.rises(),
                        loop.isInclusive(),
                        Objects.requireNonNull(comparison.getRight()),
                        and)
                : null;
    }
}
