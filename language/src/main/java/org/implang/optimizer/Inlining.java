package org.implang.optimizer;

import com.oracle.truffle.api.nodes.NodeUtil;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.implang.lowering.Pass;
import org.implang.lowering.Sequence;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.nodes.call.CallNode;
import org.implang.nodes.call.InlinePlan;
import org.implang.nodes.call.InlinedNode;
import org.implang.nodes.command.ReturnNode;
import org.implang.optimizer.analysis.BaseCases;
import org.implang.optimizer.nodes.HotLoopNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a function once more into a call of it: all of it where {@link InlinedCalls} says so. Graal would inline a small function too, but
 * only after it had compiled it twice on its own, while the caller waited.
 *
 * <p>A recursive function is unrolled into itself, as far as {@link Recursion} says. Any other call of it gets its {@link BaseCases}.
 */
final class Inlining implements Pass {
    /** The recursive function that a body is a part of, and how many more times it may be unrolled there. */
    record Unrolling(@Nullable Subprogram function, int levels) {
        static final Unrolling NONE = new Unrolling(null, 0);
    }

    /** A function with a loop is first called so often, to see how long it runs. */
    private static final int TRIALS = 8;

    /**
     * One that takes more turns in those calls is better compiled on its own. It would make its caller hot before that had run enough
     * to be compiled well, and it spends little of its time on the call.
     */
    private static final int FEW_TURNS = 256;

    private final SlotMap slots;
    private final Passes passes;
    private final Recursion recursion;
    private final InlinedCalls inlined;
    private final Unrolling around;

    /**
     * All the calls of a recursive function share one copy. With one each, a base case that some call meets late would throw the compiled
     * code away, at a cost for each frame on the stack.
     */
    private final Map<Subprogram, Optional<InlinePlan>> ofRecursion = new HashMap<>();

    Inlining(SlotMap slots, Passes passes, Recursion recursion, InlinedCalls inlined, Unrolling around) {
        this.slots = slots;
        this.passes = passes;
        this.recursion = recursion;
        this.inlined = inlined;
        this.around = around;
    }

    @Override
    public void call(Expression.Call call, CallNode node) {
        Subprogram function = slots.program().function(call.name());
        if (function == null) {
            return;
        }
        if (inlined.contains(call)) {
            node.inline(new InlinePlan(
                    function.signature(),
                    slots.program().scope(function).hasLoops() ? TRIALS : 0,
                    root -> turns(root) <= FEW_TURNS ? whole(function, around) : null));
        } else if (recursion.isRecursive(function)) {
            ofRecursion.computeIfAbsent(function, this::planRecursion).ifPresent(node::inline);
        }
    }

    private Optional<InlinePlan> planRecursion(Subprogram function) {
        if (around.levels() > 0 && function.equals(around.function())) {
            Unrolling inside = new Unrolling(function, around.levels() - 1);
            return Optional.of(new InlinePlan(function.signature(), 0, _ -> whole(function, inside)));
        }
        List<Statement> cases = BaseCases.of(function);
        // Under a limit on steps, a base case that declines would have its tests counted twice.
        return cases.isEmpty()
                        || new Weights().of(cases) > Weights.BASE_CASES
                        || slots.mode().countsSteps()
                ? Optional.empty()
                : Optional.of(new InlinePlan(function.signature(), 0, _ -> baseCases(function, cases)));
    }

    private static long turns(RootNode function) {
        return NodeUtil.findAllNodeInstances(function, HotLoopNode.class).stream()
                .mapToLong(HotLoopNode::turns)
                .sum();
    }

    private InlinedNode whole(Subprogram function, Unrolling inside) {
        SlotMap callee = slotsOf(function);
        CommandNode commands = Sequence.of(List.of(
                passes.body(callee, inside), new ReturnNode(function.span().madeUp(), null)));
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
