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
import org.implang.optimizer.analysis.ArrayVariables;
import org.implang.optimizer.analysis.BorrowedParameters;
import org.implang.optimizer.analysis.ByteArrays;
import org.implang.optimizer.analysis.IndexVariables;
import org.implang.optimizer.analysis.RowUpdates;
import org.implang.optimizer.analysis.UnreadAliases;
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
            @Nullable ArrayVariables arrays) {}

    @Override
    public CommandNode body(SlotMap plain) {
        TrackedSlots slots = new TrackedSlots(plain);
        Scope scope = slots.scope();
        List<Pass> first = List.of(new ByteCells(ByteArrays.of(scope.body())));
        List<Pass> last =
                Diffs.mayApply(slots) ? List.of(new Diffs(slots, new UnreadAliases(slots.program()))) : List.of();
        // Of the top level, only loops are ever compiled.
        boolean mayBeHot = scope.function() != null || scope.hasLoops();
        CommandLowering cold = lowering(slots, List.of(first, last));
        CommandLowering hot = mayBeHot ? lowering(slots, List.of(first, forHotCode(slots), last)) : cold;
        return new Regions(slots, hot, cold).body(scope.body());
    }

    private static CommandLowering lowering(SlotMap slots, List<List<Pass>> groups) {
        return new CommandLowering(slots, groups.stream().flatMap(List::stream).toList());
    }

    private List<Pass> forHotCode(TrackedSlots slots) {
        Findings findings = analysed.computeIfAbsent(slots.scope(), scope -> {
            ControlFlowGraph graph = ControlFlowGraph.of(scope.body());
            LastUses lastUses = LastUses.of(scope, graph, slots.mode().countsSteps());
            return new Findings(
                    Ranges.of(slots.program(), scope, graph),
                    lastUses,
                    IndexVariables.of(scope.body()),
                    new RowUpdates(scope, lastUses, slots.mode().countsSteps()),
                    Moves.mayApply(slots) ? arrays(slots) : null);
        });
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
            passes.add(new Moves(slots, findings.lastUses(), findings.arrays()));
            passes.add(new Reuse(slots, findings.arrays()));
        }
        if (slots.program().dialect() == Dialect.IMP) {
            passes.add(new CopyHoisting(slots, findings.ranges()));
            passes.add(new PutBacks(slots, findings.rowUpdates()));
        }
        if (slots.scope().makesCalls()) {
            passes.add(inlining(slots));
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
        return new CommandLowering(slots, forHotCode(slots)).block(block);
    }

    private synchronized Inlining inlining(SlotMap slots) {
        Recursion circles = recursion(slots.program());
        inlined = inlined != null ? inlined : new InlinedCalls(slots.program(), circles);
        return new Inlining(slots, this, circles, inlined);
    }

    private synchronized Recursion recursion(Program program) {
        recursion = recursion != null ? recursion : new Recursion(program);
        return recursion;
    }

    @Override
    public ImpFunction.Shape shape(Program program, Subprogram function) {
        return recursion(program).shape(function);
    }

    @Override
    public synchronized Set<Symbol> borrowed(Program program, Subprogram function) {
        borrowed = borrowed != null ? borrowed : new BorrowedParameters(program);
        return borrowed.of(function);
    }
}
