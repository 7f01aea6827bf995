package org.implang.optimizer;

import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.List;
import org.implang.lowering.Pass;
import org.implang.lowering.Sequence;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.nodes.call.CallNode;
import org.implang.nodes.call.InlinedNode;
import org.implang.nodes.command.ReturnNode;
import org.implang.optimizer.analysis.BaseCases;
import org.implang.optimizer.nodes.HotLoopNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;

/**
 * Lowers a function once more into a call of it: all of it where {@link InlinedCalls} says so, and of a recursive one its {@link BaseCases}.
 * Graal would inline a small function too, but only after it had compiled it twice on its own, while the caller waited.
 */
record Inlining(SlotMap slots, Passes passes, Recursion recursion, InlinedCalls inlined) implements Pass {
    /** A function with a loop is first called so often, to see how long it runs. */
    private static final int TRIALS = 8;

    /**
     * One that takes more turns in those calls is better compiled on its own. It would make its caller hot before that had run enough
     * to be compiled well, and it spends little of its time on the call.
     */
    private static final int FEW_TURNS = 256;

    @Override
    public void call(Expression.Call call, CallNode node) {
        Subprogram function = slots.program().function(call.name());
        if (function == null) {
            return;
        }
        if (inlined.contains(call)) {
            node.inline(new InlinedNode.Plan(
                    function.signature(),
                    slots.program().scope(function).hasLoops() ? TRIALS : 0,
                    root -> turns(root) <= FEW_TURNS ? whole(function) : null));
        } else if (recursion.shape(function).isRecursive() && !slots.mode().countsSteps()) {
            // Under a limit on steps, a base case that declines would have its tests counted twice.
            List<Statement> cases = BaseCases.of(function);
            if (!cases.isEmpty() && new Weights().of(cases) <= Weights.BASE_CASES) {
                node.inline(new InlinedNode.Plan(function.signature(), 0, _ -> baseCases(function, cases)));
            }
        }
    }

    private static long turns(RootNode function) {
        return NodeUtil.findAllNodeInstances(function, HotLoopNode.class).stream()
                .mapToLong(HotLoopNode::turns)
                .sum();
    }

    private InlinedNode whole(Subprogram function) {
        SlotMap callee = slotsOf(function);
        CommandNode commands = Sequence.of(
                List.of(passes.body(callee), new ReturnNode(function.span().madeUp(), null)));
        return new InlinedNode(function.span(), callee.layout(), function.signature(), commands);
    }

    private InlinedNode baseCases(Subprogram function, List<Statement> cases) {
        SlotMap callee = slotsOf(function);
        return new InlinedNode(function.span(), callee.layout(), function.signature(), passes.hotBlock(callee, cases));
    }

    private SlotMap slotsOf(Subprogram function) {
        return slots.ofCallee(function, passes.borrowed(slots.program(), function));
    }
}
