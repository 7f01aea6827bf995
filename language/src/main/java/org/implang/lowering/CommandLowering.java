package org.implang.lowering;

import java.util.ArrayList;
import org.implang.nodes.command.BlockNode;
import org.implang.syntax.Command;
import org.implang.nodes.CommandNode;
import org.implang.nodes.command.ConditionNode;
import org.implang.nodes.steps.CountedCommandsNode;
import org.implang.nodes.steps.CountedConditionNode;
import org.implang.syntax.Expr;
import org.implang.nodes.tuning.FirstOfNode;
import java.util.function.Function;
import org.implang.nodes.command.IfNode;
import org.implang.nodes.ImpRootNode;
import java.util.List;
import org.implang.syntax.Span;
import java.util.function.ToIntFunction;
import org.implang.nodes.tuning.TurnNode;
import org.implang.syntax.Type;
import org.implang.nodes.command.WhileNode;
/**
 * Lowers blocks, {@code if} and loops. What is within the {@linkplain Weights#BUDGET budget} becomes a plain tree of
 * nodes. A larger command keeps only its skeleton on the program's frame, and its hot pieces become regions.
 */
final class CommandLowering {
    private final ImpRootNode.Origin origin;
    private final Scopes scopes;
    private final ExpressionLowering expressions;
    private final SimpleLowering simple;
    private final Weights weights = new Weights();

    CommandLowering(ImpRootNode.Origin origin, Scopes scopes) {
        this.origin = origin;
        this.scopes = scopes;
        this.expressions = new ExpressionLowering(origin.dialect(), scopes);
        this.simple = new SimpleLowering(origin.dialect(), scopes, expressions);
    }

    CommandNode program(List<Command> commands) {
        return weights.of(commands) <= Weights.BUDGET ? block(commands) : skeleton(commands, false);
    }

    private CommandNode block(List<Command> commands) {
        return sequence(commands, this::command);
    }

    /** Lowers simple commands itself, and leaves the others to {@code compound}. */
    private CommandNode sequence(List<Command> commands, Function<Command, CommandNode> compound) {
        List<CommandNode> nodes = new ArrayList<>();
        List<CommandNode> row = new ArrayList<>();
        for (Command command : Command.withoutFor(commands)) {
            if (command instanceof Command.Simple step) {
                row.add(simple.lower(step));
            } else {
                endRow(row, nodes);
                nodes.add(compound.apply(command));
            }
        }
        endRow(row, nodes);
        return joined(nodes);
    }

    private void endRow(List<CommandNode> row, List<CommandNode> into) {
        if (scopes.countsSteps() && !row.isEmpty()) {
            into.add(new CountedCommandsNode(scopes.stepsSlot(), row.toArray(new CommandNode[0])));
        } else {
            into.addAll(row);
        }
        row.clear();
    }

    private static CommandNode joined(List<CommandNode> nodes) {
        if (nodes.size() == 1) {
            return nodes.getFirst();
        }
        int start = nodes.stream().mapToInt(node -> node.span().start()).min().orElse(0);
        int end = nodes.stream().mapToInt(node -> node.span().end()).max().orElse(0);
        return new BlockNode(new Span(start, end), nodes.toArray(new CommandNode[0]));
    }

    private CommandNode command(Command command) {
        if (command instanceof Command.If choice) {
            return choice(choice.arms(), choice.otherwise(), this::block);
        }
        Command.While loop = (Command.While) command;
        scopes.beginLoop();
        ConditionNode condition = condition(loop.condition());
        CommandNode body = block(loop.body());
        boolean inStrips = !holdsLoop(loop.body()) && !Widths.sweepsAnArray(loop);
        return new WhileNode(new TurnNode(loop.span(), condition, body, scopes.endLoop(), inStrips, !scopes.isInLoop()));
    }

    private static boolean holdsLoop(List<Command> block) {
        return block.stream().anyMatch(command -> command instanceof Command.While || command instanceof Command.For
                || command.blocks().stream().anyMatch(CommandLowering::holdsLoop));
    }

    private CommandNode choice(List<Command.Arm> arms, List<Command> otherwise, Function<List<Command>, CommandNode> body) {
        ConditionNode[] conditions = new ConditionNode[arms.size()];
        CommandNode[] bodies = new CommandNode[arms.size()];
        for (int i = 0; i < conditions.length; i++) {
            conditions[i] = condition(arms.get(i).condition());
            bodies[i] = body.apply(arms.get(i).body());
        }
        CommandNode rest = otherwise.isEmpty() ? null : body.apply(otherwise);
        return new IfNode(arms.getFirst().span().to(arms.getLast().span()), conditions, bodies, rest);
    }

    private ConditionNode condition(Expr expr) {
        ConditionNode condition = ConditionNode.of(expressions.value(expr, Type.BOOL, false));
        return scopes.countsSteps() ? new CountedConditionNode(scopes.stepsSlot(), condition) : condition;
    }

    /** A block on the program's frame. Outside any loop, only its loops can be hot. */
    private CommandNode skeleton(List<Command> commands, boolean inLoop) {
        if (!inLoop) {
            return sequence(commands, command -> command instanceof Command.While && weights.of(command) <= Weights.BUDGET
                    ? scopes.region(origin, () -> command(command))
                    : large(command, false));
        }
        return joined(pieces(Command.withoutFor(commands), weights::of, this::block,
                command -> sequence(List.of(command), compound -> large(compound, true))));
    }

    private CommandNode large(Command command, boolean inLoop) {
        if (command instanceof Command.While loop) {
            return new WhileNode(new TurnNode(loop.span(), condition(loop.condition()), skeleton(loop.body(), true), null, false, !inLoop));
        }
        Command.If choice = (Command.If) command;
        if (!inLoop) {
            return choice(choice.arms(), choice.otherwise(), block -> skeleton(block, false));
        }
        List<CommandNode> parts = pieces(choice.arms(), weights::of,
                arms -> choice(arms, List.of(), this::block),
                arm -> choice(List.of(arm), List.of(), block -> skeleton(block, true)));
        parts.add(skeleton(choice.otherwise(), true));
        return new FirstOfNode(choice.span(), parts.toArray(new CommandNode[0]));
    }

    /** Packs neighbours into regions, and hands over each item that is too large for one. */
    private <T> List<CommandNode> pieces(
            List<T> items, ToIntFunction<T> weight, Function<List<T>, CommandNode> small, Function<T, CommandNode> large) {
        List<CommandNode> pieces = new ArrayList<>();
        for (int start = 0, end = 1; start < items.size(); start = end++) {
            int total = weight.applyAsInt(items.get(start));
            if (total > Weights.BUDGET) {
                pieces.add(large.apply(items.get(start)));
                continue;
            }
            while (end < items.size() && (total += weight.applyAsInt(items.get(end))) <= Weights.REGION) {
                end++;
            }
            List<T> piece = items.subList(start, end);
            pieces.add(scopes.region(origin, () -> small.apply(piece)));
        }
        return pieces;
    }
}
