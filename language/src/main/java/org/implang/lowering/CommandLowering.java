package org.implang.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.implang.analysis.BulkLoop;
import org.implang.analysis.CountedLoop;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.bexp.LogicNode;
import org.implang.nodes.command.BlockNode;
import org.implang.nodes.command.ConditionNode;
import org.implang.nodes.command.IfNode;
import org.implang.nodes.command.TurnNode;
import org.implang.nodes.steps.CountedCommandsNode;
import org.implang.nodes.steps.CountedConditionNode;
import org.implang.nodes.tuning.BulkNode;
import org.implang.nodes.tuning.HotLoopNode;
import org.implang.nodes.tuning.StripMining;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Derived;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Options;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Lowers blocks, {@code if} and loops that are within the {@linkplain Weights#BUDGET budget}, to a plain tree of nodes. */
final class CommandLowering {
    /** A tool that wraps a node searches all its siblings, so no node has more children than this. */
    static final int WIDEST = 256;

    private final SlotMap slots;
    private final ExpressionLowering expressions;
    private final SimpleLowering simple;

    CommandLowering(SlotMap slots) {
        this.slots = slots;
        this.expressions = new ExpressionLowering(slots);
        this.simple = new SimpleLowering(slots, expressions);
    }

    /** All the commands of the top level or of a function, however many. */
    CommandNode body(List<Command> commands) {
        return new LargeLowering(slots, this).body(commands);
    }

    CommandNode block(List<Command> commands) {
        return sequence(commands, null);
    }

    /** {@code nextTest} is the place of a loop's test that runs right after the commands, and is paid for with the last of them. */
    private CommandNode sequence(List<Command> commands, @Nullable Span nextTest) {
        List<CommandNode> nodes = new ArrayList<>();
        List<CommandNode> row = new ArrayList<>();
        addAll(commands, row, nodes);
        endRow(row, nextTest, nodes);
        return joined(nodes);
    }

    private void addAll(List<Command> commands, List<CommandNode> row, List<CommandNode> nodes) {
        for (int i = 0; i < commands.size(); i++) {
            switch (commands.get(i)) {
                case Command.Simple step -> {
                    Command before = i == 0 ? null : commands.get(i - 1);
                    Command after = i + 1 == commands.size() || slots.countsSteps() ? null : commands.get(i + 1);
                    add(before, step, after, row, nodes);
                }
                case Derived derived -> addAll(derived.expansion(), row, nodes);
                case Command.If choice -> {
                    endRow(row, null, nodes);
                    nodes.add(choice(
                            choice.arms(),
                            this::block,
                            choice.otherwise().isEmpty() ? null : () -> block(choice.otherwise())));
                }
                case Command.Loop loop -> {
                    loop.start().forEach(start -> add(null, (Command.Simple) start, null, row, nodes));
                    endRow(row, loop.condition().span(), nodes);
                    nodes.add(loop(loop));
                }
            }
        }
    }

    private void add(
            @Nullable Command before,
            Command.Simple command,
            @Nullable Command after,
            List<CommandNode> row,
            List<CommandNode> nodes) {
        // A command that is a call takes the call's step, and one with no text takes none.
        if (command.span().isEmpty()
                || (command instanceof Command.Invoke invoke
                        && (Builtin.named(invoke.call().name()) == null
                                || slots.layout()
                                        .analysis()
                                        .functions()
                                        .containsKey(invoke.call().name())))) {
            endRow(row, null, nodes);
            nodes.add(simple.lower(before, command, after));
            return;
        }
        row.add(simple.lower(before, command, after));
        if (row.size() == WIDEST
                || command instanceof Command.Jump
                || (slots.countsSteps() && command.expressions().stream().anyMatch(Expr::holdsCall))) {
            endRow(row, null, nodes);
        }
    }

    private void endRow(List<CommandNode> row, @Nullable Span test, List<CommandNode> into) {
        Span nextTest = test == null || test.isEmpty() ? null : test;
        if (slots.countsSteps() && (!row.isEmpty() || nextTest != null)) {
            into.add(new CountedCommandsNode(slots.stepsSlot(), row.toArray(new CommandNode[0]), nextTest));
        } else {
            into.addAll(row);
        }
        row.clear();
    }

    static CommandNode joined(List<CommandNode> nodes) {
        if (nodes.size() == 1) {
            return nodes.getFirst();
        } else if (nodes.size() > WIDEST) {
            return joined(List.of(
                    joined(nodes.subList(0, nodes.size() / 2)), joined(nodes.subList(nodes.size() / 2, nodes.size()))));
        }
        int start = nodes.isEmpty() ? 0 : Integer.MAX_VALUE;
        int end = 0;
        for (CommandNode node : nodes) {
            start = Math.min(start, node.span().start());
            end = Math.max(end, node.span().end());
        }
        return new BlockNode(new Span(start, end), nodes.toArray(new CommandNode[0]));
    }

    private CommandNode loop(Command.Loop loop) {
        boolean innermost = !holds(loop.body(), Command.Loop.class);
        CountedLoop counted = innermost && slots.arithmetic().range() == Options.Range.EXACT
                ? CountedLoop.of(loop, slots.scope())
                : null;
        counted = counted != null && !slots.isWide(counted.counter().name()) && !slots.has(Rule.KEYED_BY_TYPE)
                ? counted
                : null;
        expressions.within(counted);
        slots.beginLoop();
        ExpressionNode test = expressions.value(loop.condition(), Type.BOOL, false);
        TurnNode turn = holds(loop.body(), Command.Continue.class)
                ? new TurnNode(
                        loop.span(),
                        ConditionNode.of(test),
                        block(loop.body()),
                        sequence(loop.step(), loop.condition().span()))
                : new TurnNode(
                        loop.span(),
                        ConditionNode.of(test),
                        sequence(loop.turn(), loop.condition().span()),
                        null);
        StripMining strips = new StripMining(
                slots.language(),
                innermost,
                counted == null ? null : counter(counted, test),
                slots.ranges().turns(loop).most());
        expressions.within(null);
        CommandNode node = new HotLoopNode(turn, slots.endLoop(), strips, !slots.isInLoop());
        BulkLoop bulk = counted == null || slots.countsSteps() ? null : BulkLoop.of(loop, counted);
        return bulk == null ? node : joined(List.of(bulk(bulk, loop.span()), node));
    }

    private CommandNode bulk(BulkLoop bulk, Span span) {
        CountedLoop loop = bulk.loop();
        BulkNode.Stretch source = bulk.source() instanceof Expr.Element element
                ? stretch(element)
                : new BulkNode.Stretch(-1, expressions.moved(bulk.source(), null));
        return new BulkNode(
                slots.language(),
                span,
                slots.slot(slots.variable(loop.counter().name(), Type.INT), true),
                expressions.moved(loop.bound(), Type.INT),
                loop.isInclusive(),
                stretch(bulk.target()),
                source);
    }

    private BulkNode.Stretch stretch(Expr.Element element) {
        return new BulkNode.Stretch(
                slots.slot(slots.variable(element.variable().name(), Type.INT_ARRAY), false),
                expressions.moved(element.index(), Type.INT));
    }

    private StripMining.@Nullable Counter counter(CountedLoop loop, ExpressionNode test) {
        LogicNode and = test instanceof LogicNode logic ? logic : null;

        int slot = slots.slot(slots.variable(loop.counter().name(), Type.INT), true);
        return (and == null ? test : and.first()) instanceof BinaryNode comparison
                ? new StripMining.Counter(
                        slot, loop.rises(), loop.isInclusive(), Objects.requireNonNull(comparison.getRight()), and)
                : null;
    }

    static boolean holds(List<Command> block, Class<? extends Command> kind) {
        for (Command command : block) {
            if (kind.isInstance(command)) {
                return true;
            }
            for (List<Command> inner : command.blocks()) {
                if (holds(inner, kind)) {
                    return true;
                }
            }
        }
        return false;
    }

    CommandNode choice(
            List<Command.Arm> arms,
            Function<List<Command>, CommandNode> body,
            @Nullable Supplier<CommandNode> otherwise) {
        ConditionNode[] conditions = new ConditionNode[arms.size()];
        CommandNode[] bodies = new CommandNode[arms.size()];
        for (int i = 0; i < conditions.length; i++) {
            conditions[i] = condition(arms.get(i).condition());
            bodies[i] = body.apply(arms.get(i).body());
        }
        return new IfNode(
                arms.getFirst().span().to(arms.getLast().span()),
                conditions,
                bodies,
                otherwise == null ? null : otherwise.get());
    }

    /** A test that pays for its own step. */
    ConditionNode condition(Expr expr) {
        ConditionNode test = ConditionNode.of(expressions.value(expr, Type.BOOL, false));
        return slots.countsSteps() && !expr.span().isEmpty() ? new CountedConditionNode(slots.stepsSlot(), test) : test;
    }
}
