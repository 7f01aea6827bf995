package org.implang.optimizer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.implang.lowering.CommandLowering;
import org.implang.lowering.Pass;
import org.implang.lowering.Sequence;
import org.implang.nodes.CommandNode;
import org.implang.nodes.command.TurnNode;
import org.implang.nodes.command.WhileNode;
import org.implang.optimizer.nodes.FirstOfNode;
import org.implang.optimizer.nodes.OnceNode;
import org.implang.program.Derived;
import org.implang.program.Statement;

/** Lowers what is over the {@linkplain Weights#BUDGET budget}. Only its skeleton stays on the frame: its hot pieces become regions, and its cold ones wait until they run. */
final class Regions {
    private final TrackedSlots slots;
    private final CommandLowering small;
    private final CommandLowering runsOnce;

    /** The one pass that must see every loop. */
    private final Pass ofLargeLoops;

    private final Weights weights = new Weights();

    Regions(TrackedSlots slots, CommandLowering small, CommandLowering runsOnce, Pass ofLargeLoops) {
        this.ofLargeLoops = ofLargeLoops;
        this.runsOnce = runsOnce;
        this.slots = slots;
        this.small = small;
    }

    /** All of a function may be hot, but of the top level only its loops. */
    CommandNode body(List<Statement> commands) {
        if (weights.of(commands) <= Weights.BUDGET) {
            return small.block(commands);
        }
        return slots.scope().function() == null ? cold(commands) : hot(commands);
    }

    private CommandNode cold(List<Statement> commands) {
        List<CommandNode> nodes = new ArrayList<>();
        for (int start = 0, end = 0; start < commands.size(); start = end) {
            while (end < commands.size()
                    && end - start < Sequence.WIDEST
                    && !Statement.holds(commands.subList(end, end + 1), Statement.Loop.class::isInstance)) {
                end++;
            }
            if (end > start) {
                nodes.add(once(commands.subList(start, end)));
                continue;
            }
            Statement command = commands.get(end++);
            if (command instanceof Statement.If choice) {
                nodes.add(small.choice(choice.arms(), this::cold, () -> cold(choice.otherwise())));
            } else {
                nodes.add(
                        weights.of(command) <= Weights.BUDGET
                                ? slots.region(() -> small.block(List.of(command)))
                                : large(command));
            }
        }
        return Sequence.of(nodes);
    }

    private CommandNode once(List<Statement> commands) {
        // Contexts on several threads may share the program.
        return new OnceNode(commands.getFirst().span().to(commands.getLast().span()), () -> {
            synchronized (slots) {
                return runsOnce.block(commands);
            }
        });
    }

    private CommandNode hot(List<Statement> commands) {
        return Sequence.of(pieces(commands, weights::of, small::block, this::large));
    }

    private CommandNode large(Statement command) {
        return switch (command) {
            case Statement.Simple _ -> small.block(List.of(command));
            case Derived derived -> hot(derived.expansion());
            case Statement.Loop loop ->
                ofLargeLoops.statement(
                        loop,
                        new WhileNode(new TurnNode(
                                loop.span(),
                                small.condition(loop.condition()),
                                hot(loop.body()),
                                small.block(loop.step()))));
            case Statement.Choice choice -> small.anyArm(choice, this::hot);
            case Statement.If choice -> {
                Supplier<CommandNode> decline = () -> new FirstOfNode.Decline(choice.span());
                List<CommandNode> parts = pieces(
                        choice.arms(),
                        weights::of,
                        arms -> small.choice(arms, small::block, decline),
                        arm -> small.choice(List.of(arm), this::hot, decline));
                parts.add(hot(choice.otherwise()));
                yield new FirstOfNode(choice.span(), parts.toArray(new CommandNode[0]));
            }
        };
    }

    /** Packs neighbours into regions, and hands over each item that is too large for one. */
    private <T> List<CommandNode> pieces(
            List<T> items,
            ToIntFunction<T> weight,
            Function<List<T>, CommandNode> fitting,
            Function<T, CommandNode> tooLarge) {
        List<CommandNode> pieces = new ArrayList<>();
        for (int start = 0, end = 1; start < items.size(); start = end++) {
            int total = weight.applyAsInt(items.get(start));
            if (total > Weights.BUDGET) {
                pieces.add(tooLarge.apply(items.get(start)));
                continue;
            }
            while (end < items.size() && (total += weight.applyAsInt(items.get(end))) <= Weights.REGION) {
                end++;
            }
            List<T> piece = items.subList(start, end);
            pieces.add(slots.region(() -> fitting.apply(piece)));
        }
        return pieces;
    }
}
