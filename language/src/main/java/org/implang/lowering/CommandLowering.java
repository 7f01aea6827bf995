package org.implang.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.command.BlockNode;
import org.implang.nodes.command.ConditionNode;
import org.implang.nodes.command.IfNode;
import org.implang.nodes.command.WhileNode;
import org.implang.nodes.steps.CountedCommandsNode;
import org.implang.nodes.steps.CountedConditionNode;
import org.implang.nodes.tuning.FirstOfNode;
import org.implang.nodes.tuning.TurnNode;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * Lowers blocks, {@code if} and loops. What is within the {@linkplain Weights#BUDGET budget} becomes a plain tree of
 * nodes. A larger command keeps only its skeleton on the program's frame, and its hot pieces become regions.
 */
final class CommandLowering {
    /** A tool that wraps a node searches all its siblings, so no node has more children than this. */
    private static final int WIDEST = 256;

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
        return sequence(commands, this::command, null);
    }

    /**
     * Lowers simple commands itself, and leaves the others to {@code compound}.
     *
     * @param nextTest the place of a loop's test that runs right after the commands, or null
     */
    private CommandNode sequence(
            List<Command> commands, Function<Command, CommandNode> compound, @Nullable Span nextTest) {
        List<CommandNode> nodes = new ArrayList<>();
        List<CommandNode> row = new ArrayList<>();
        for (Command command : Command.withoutFor(commands)) {
            if (command instanceof Command.Simple step) {
                if (row.size() == WIDEST) {
                    endRow(row, null, nodes);
                }
                row.add(simple.lower(step));
            } else {
                endRow(
                        row,
                        command instanceof Command.While loop ? loop.condition().span() : null,
                        nodes);
                nodes.add(compound.apply(command));
            }
        }
        endRow(row, nextTest, nodes);
        return joined(nodes);
    }

    private void endRow(List<CommandNode> row, @Nullable Span nextTest, List<CommandNode> into) {
        if (scopes.countsSteps() && (!row.isEmpty() || nextTest != null)) {
            into.add(new CountedCommandsNode(scopes.stepsSlot(), row.toArray(new CommandNode[0]), nextTest));
        } else {
            into.addAll(row);
        }
        row.clear();
    }

    private static CommandNode joined(List<CommandNode> nodes) {
        if (nodes.size() == 1) {
            return nodes.getFirst();
        } else if (nodes.size() > WIDEST) {
            return joined(List.of(
                    joined(nodes.subList(0, nodes.size() / 2)), joined(nodes.subList(nodes.size() / 2, nodes.size()))));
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
        boolean innermost = !holdsLoop(loop.body());
        Sweep sweep = innermost ? Sweep.of(loop) : null;
        expressions.within(sweep);
        scopes.beginLoop();
        List<Expr> conjuncts =
                sweep != null && loop.condition() instanceof Expr.Operation and && and.level() == Level.AND
                        ? and.operands()
                        : List.of();
        ConditionNode condition = conjuncts.isEmpty()
                ? test(loop.condition())
                : ConditionNode.ofFirstConjunct(loop.condition().span(), conjunction(conjuncts.subList(0, 1)));
        ExpressionNode further = conjuncts.isEmpty() ? null : conjunction(conjuncts.subList(1, conjuncts.size()));
        CommandNode body = sequence(loop.body(), this::command, loop.condition().span());
        expressions.within(null);
        boolean inStrips = innermost && sweep == null;
        return new WhileNode(
                new TurnNode(loop.span(), condition, further, body, scopes.endLoop(), inStrips, !scopes.isInLoop()));
    }

    private ExpressionNode conjunction(List<Expr> conjuncts) {
        Span span = conjuncts.getFirst().span().to(conjuncts.getLast().span());
        Expr all = conjuncts.size() == 1
                ? conjuncts.getFirst()
                : new Expr.Operation(conjuncts, Collections.nCopies(conjuncts.size() - 1, Operator.AND), false, span);
        return expressions.value(all, Type.BOOL, false);
    }

    private static boolean holdsLoop(List<Command> block) {
        return block.stream()
                .anyMatch(command -> command instanceof Command.While
                        || command instanceof Command.For
                        || command.blocks().stream().anyMatch(CommandLowering::holdsLoop));
    }

    private CommandNode choice(
            List<Command.Arm> arms, List<Command> otherwise, Function<List<Command>, CommandNode> body) {
        ConditionNode[] conditions = new ConditionNode[arms.size()];
        CommandNode[] bodies = new CommandNode[arms.size()];
        for (int i = 0; i < conditions.length; i++) {
            conditions[i] = condition(arms.get(i).condition());
            bodies[i] = body.apply(arms.get(i).body());
        }
        CommandNode rest = otherwise.isEmpty() ? null : body.apply(otherwise);
        return new IfNode(arms.getFirst().span().to(arms.getLast().span()), conditions, bodies, rest);
    }

    private ConditionNode test(Expr expr) {
        return ConditionNode.of(expressions.value(expr, Type.BOOL, false));
    }

    /** The test of an {@code if}, which pays for its own step. */
    private ConditionNode condition(Expr expr) {
        return scopes.countsSteps() ? new CountedConditionNode(scopes.stepsSlot(), test(expr)) : test(expr);
    }

    /** A block on the program's frame. Outside any loop, only its loops can be hot. */
    private CommandNode skeleton(List<Command> commands, boolean inLoop) {
        if (!inLoop) {
            return sequence(
                    commands,
                    command -> command instanceof Command.While && weights.of(command) <= Weights.BUDGET
                            ? scopes.region(origin, () -> command(command))
                            : large(command, false),
                    null);
        }
        return joined(pieces(
                Command.withoutFor(commands),
                weights::of,
                this::block,
                command -> sequence(List.of(command), compound -> large(compound, true), null)));
    }

    private CommandNode large(Command command, boolean inLoop) {
        if (command instanceof Command.While loop) {
            CommandNode body = joined(List.of(
                    skeleton(loop.body(), true),
                    sequence(List.of(), this::command, loop.condition().span())));
            return new WhileNode(new TurnNode(loop.span(), test(loop.condition()), null, body, null, false, !inLoop));
        }
        Command.If choice = (Command.If) command;
        if (!inLoop) {
            return choice(choice.arms(), choice.otherwise(), block -> skeleton(block, false));
        }
        List<CommandNode> parts = pieces(
                choice.arms(),
                weights::of,
                arms -> choice(arms, List.of(), this::block),
                arm -> choice(List.of(arm), List.of(), block -> skeleton(block, true)));
        parts.add(skeleton(choice.otherwise(), true));
        return new FirstOfNode(choice.span(), parts.toArray(new CommandNode[0]));
    }

    /** Packs neighbours into regions, and hands over each item that is too large for one. */
    private <T> List<CommandNode> pieces(
            List<T> items,
            ToIntFunction<T> weight,
            Function<List<T>, CommandNode> small,
            Function<T, CommandNode> large) {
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
