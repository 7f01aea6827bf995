package org.implang.lowering;

import java.util.ArrayList;
import java.util.List;
import org.implang.nodes.CommandNode;
import org.implang.nodes.command.BlockNode;
import org.implang.nodes.steps.CountedCommandsNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Span;

/** Collects the nodes of a block. Under a limit on steps, it puts simple commands in rows, so that one check pays for several. */
public final class Sequence {
    /** A tool that wraps a node searches all its siblings, so no node has more children than this. */
    public static final int WIDEST = 256;

    private final SlotMap slots;
    private final List<CommandNode> nodes = new ArrayList<>();
    private final List<CommandNode> row = new ArrayList<>();

    Sequence(SlotMap slots) {
        this.slots = slots;
    }

    /** One node that runs these in order. */
    public static CommandNode of(List<CommandNode> nodes) {
        if (nodes.size() == 1) {
            return nodes.getFirst();
        } else if (nodes.size() > WIDEST) {
            return of(
                    List.of(of(nodes.subList(0, nodes.size() / 2)), of(nodes.subList(nodes.size() / 2, nodes.size()))));
        }
        int start = nodes.isEmpty() ? 0 : Integer.MAX_VALUE;
        int end = 0;
        for (CommandNode node : nodes) {
            start = Math.min(start, node.span().start());
            end = Math.max(end, node.span().end());
        }
        return new BlockNode(new Span(start, end), nodes.toArray(new CommandNode[0]));
    }

    void add(Statement statement, CommandNode node) {
        // An `if` pays for its own tests, and a call for itself. What an expansion has made up is free.
        boolean costsOneStep = statement instanceof Statement.Simple
                && !statement.span().isEmpty()
                && !(statement instanceof Statement.Invoke it && it.call().builtin() == null);
        if (!slots.mode().countsSteps() || !costsOneStep) {
            endRow(statement instanceof Statement.Loop loop ? loop.condition().span() : Span.NONE);
            nodes.add(node);
            return;
        }
        row.add(node);
        if (row.size() == WIDEST
                || statement instanceof Statement.Jump
                || statement.operands().stream().anyMatch(Expression::holdsCall)) {
            endRow(Span.NONE);
        }
    }

    /** {@code nextTest} is the place of a loop's test that runs right after the block, and is paid for with its last row. */
    CommandNode end(Span nextTest) {
        endRow(nextTest);
        return of(nodes);
    }

    private void endRow(Span nextTest) {
        if (slots.mode().countsSteps() && !(row.isEmpty() && nextTest.isEmpty())) {
            nodes.add(new CountedCommandsNode(
                    slots.stepsSlot(), row.toArray(new CommandNode[0]), nextTest.isEmpty() ? null : nextTest));
            row.clear();
        }
    }
}
