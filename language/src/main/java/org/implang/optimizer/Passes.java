package org.implang.optimizer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.implang.flow.ControlFlowGraph;
import org.implang.flow.LastUses;
import org.implang.flow.ranges.Ranges;
import org.implang.lowering.CommandLowering;
import org.implang.lowering.Optimizer;
import org.implang.lowering.Pass;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.optimizer.Inlining.Unrolling;
import org.implang.optimizer.analysis.ArrayVariables;
import org.implang.optimizer.analysis.BorrowedParameters;
import org.implang.optimizer.analysis.ByteArrays;
import org.implang.optimizer.analysis.IndexVariables;
import org.implang.optimizer.analysis.RowUpdates;
import org.implang.optimizer.analysis.UnreadVariables;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.UsageTypes;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/** The optimiser: the analyses that it runs on a scope, and its passes in the order in which each sees a node. */
public final class Passes implements Optimizer {
    /** A function is lowered again for each call that is inlined, or that Truffle splits, but is analysed once. */
    private final Map<Scope, Findings> analysed = new ConcurrentHashMap<>();

    private @Nullable UsageTypes types;
    private @Nullable BorrowedParameters borrowed;
    private @Nullable Recursion recursion;
    private @Nullable InlinedCalls inlined;

    private record Findings(
            Ranges ranges,
            LastUses lastUses,
            Set<Symbol> indices,
            RowUpdates rowUpdates,
            @Nullable ArrayVariables arrays,
            UnreadVariables unread) {}

    @Override
    public CommandNode body(SlotMap plain) {
        Subprogram function = plain.scope().function();
        if (function == null || !plain.scope().makesCalls()) {
            return body(plain, Unrolling.NONE);
        }
        return body(plain, new Unrolling(function, recursion(plain.program()).levels(function)));
    }

    CommandNode body(SlotMap plain, Unrolling around) {
        TrackedSlots slots = new TrackedSlots(plain);
        Scope scope = slots.scope();
        Pass byteCells = new ByteCells(ByteArrays.of(scope.body()));
        CommandLowering cold = new CommandLowering(slots, List.of(byteCells));
        if (scope.function() == null && !scope.hasLoops()) {
            // Of the top level, only loops are ever compiled.
            return new Regions(slots, cold, cold, Pass.NONE).body(scope.body());
        }
        Lenders lenders = new Lenders(slots, findings(slots).unread());
        List<Pass> passes = forHotCode(slots, lenders, around);
        passes.addFirst(byteCells);
        return new Regions(slots, new CommandLowering(slots, passes), cold, lenders).body(scope.body());
    }

    private Findings findings(SlotMap slots) {
        return analysed.computeIfAbsent(slots.scope(), scope -> {
            ControlFlowGraph graph = ControlFlowGraph.of(scope.body());
            LastUses lastUses = LastUses.of(scope, graph, slots.mode().countsSteps());
            ArrayVariables arrays = Moves.mayApply(slots) ? arrays(slots) : null;
            return new Findings(
                    Ranges.of(slots.program(), scope, graph),
                    lastUses,
                    IndexVariables.of(scope.body()),
                    new RowUpdates(scope, lastUses, slots.mode().countsSteps()),
                    arrays,
                    // A limit on memory must count the copy that each lender may need in the end.
                    arrays == null || scope.function() != null || slots.mode().limitsMemory()
                            ? UnreadVariables.NONE
                            : UnreadVariables.of(scope, graph, arrays));
        });
    }

    private List<Pass> forHotCode(TrackedSlots slots, Lenders lenders, Unrolling around) {
        Findings findings = findings(slots);
        Widths widths = new Widths(slots, findings.ranges(), findings.indices());
        HotLoops loops = new HotLoops(slots, findings.ranges(), widths, findings.lastUses());
        List<Pass> passes = new ArrayList<>(List.of(
                widths,
                new ArithmeticTuning(slots, loops, findings.lastUses()),
                new RangeProofs(slots, findings.ranges(), widths),
                new Peepholes(slots, findings.ranges()),
                new LargeExpressions(),
                loops,
                new BulkLoops(slots, loops)));
        if (findings.arrays() != null) {
            passes.add(new Moves(slots, findings.lastUses(), findings.arrays(), borrowed(slots.program()), lenders));
            passes.add(new Reuse(slots, findings.arrays()));
        }
        if (slots.program().dialect() == Dialect.IMP) {
            passes.add(new CopyHoisting(slots, findings.ranges()));
            passes.add(new PutBacks(slots, findings.rowUpdates()));
        }
        passes.add(lenders);
        if (slots.scope().makesCalls()) {
            passes.add(inlining(slots, around));
        }
        return passes;
    }

    private synchronized ArrayVariables arrays(SlotMap slots) {
        types = types != null ? types : new UsageTypes(slots.program(), Map.of());
        return new ArrayVariables(slots.scope(), types);
    }

    /** Lowers a part of a function that is small enough to compile whole. */
    CommandNode hotBlock(SlotMap plain, List<Statement> block) {
        TrackedSlots slots = new TrackedSlots(plain);
        return new CommandLowering(slots, forHotCode(slots, new Lenders(slots, UnreadVariables.NONE), Unrolling.NONE))
                .block(block);
    }

    private synchronized Inlining inlining(SlotMap slots, Unrolling around) {
        Recursion circles = recursion(slots.program());
        inlined = inlined != null ? inlined : new InlinedCalls(slots.program(), circles);
        return new Inlining(slots, this, circles, inlined, around);
    }

    private synchronized Recursion recursion(Program program) {
        recursion = recursion != null ? recursion : new Recursion(program);
        return recursion;
    }

    @Override
    public ImpFunction.Shape shape(Program program, Subprogram function) {
        return recursion(program).isRecursive(function) ? ImpFunction.Shape.RECURSIVE : ImpFunction.Shape.CALLER;
    }

    @Override
    public Set<Symbol> borrowed(Program program, Subprogram function) {
        return borrowed(program).of(function);
    }

    private synchronized BorrowedParameters borrowed(Program program) {
        borrowed = borrowed != null ? borrowed : new BorrowedParameters(program);
        return borrowed;
    }
}
