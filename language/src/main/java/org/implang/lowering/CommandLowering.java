package org.implang.lowering;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.implang.faults.Faults;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.Jump;
import org.implang.nodes.array.NewArrayNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.nodes.array.UpdateNode;
import org.implang.nodes.array.WriteElementNodeGen;
import org.implang.nodes.call.InvokeNode;
import org.implang.nodes.command.AssertNode;
import org.implang.nodes.command.AuditNode;
import org.implang.nodes.command.AwaitNode;
import org.implang.nodes.command.ChoiceNode;
import org.implang.nodes.command.ConditionNode;
import org.implang.nodes.command.HavocNode;
import org.implang.nodes.command.IfNode;
import org.implang.nodes.command.JumpNode;
import org.implang.nodes.command.PrintNode;
import org.implang.nodes.command.ReadNode;
import org.implang.nodes.command.ReturnNode;
import org.implang.nodes.command.SkipNode;
import org.implang.nodes.command.StopNode;
import org.implang.nodes.command.TurnNode;
import org.implang.nodes.command.WhileNode;
import org.implang.nodes.contract.DescendNode;
import org.implang.nodes.steps.CountedConditionNode;
import org.implang.nodes.variable.AssignByTypeNodeGen;
import org.implang.nodes.variable.AssignNodeGen;
import org.implang.nodes.variable.DeclareNode;
import org.implang.nodes.variable.ReadFirstNode;
import org.implang.nodes.variable.StoreNode;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Builds the node for each statement. */
public final class CommandLowering {
    private final SlotMap slots;
    private final List<Pass> passes;
    private final ExpressionLowering expressions;

    public CommandLowering(SlotMap slots, List<Pass> passes) {
        this.slots = slots;
        this.passes = passes;
        this.expressions = new ExpressionLowering(slots, passes);
    }

    public CommandNode block(List<Statement> statements) {
        return block(statements, Span.NONE);
    }

    private CommandNode block(List<Statement> statements, Span nextTest) {
        Sequence sequence = new Sequence(slots);
        addAll(statements, sequence);
        return sequence.end(nextTest);
    }

    private void addAll(List<Statement> statements, Sequence sequence) {
        for (Statement statement : statements) {
            if (statement instanceof Derived derived) {
                addAll(derived.expansion(), sequence);
                continue;
            }
            passes.forEach(pass -> pass.enter(statement));
            CommandNode node = plain(statement);
            for (Pass pass : passes) {
                node = pass.statement(statement, node);
            }
            boolean audits = slots.mode().auditsHolders()
                    && statement instanceof Statement.Simple
                    && slots.scope().function() == null;
            sequence.add(statement, audits ? new AuditNode(node) : node);
        }
    }

    private CommandNode plain(Statement statement) {
        Span span = statement.span();
        return switch (statement) {
            case Statement.Assign it
            when it.target() instanceof Expression.Element element -> assignElement(it, element);
            case Statement.Assign it
            when slots.has(Rule.KEYED_BY_TYPE) ->
                AssignByTypeNodeGen.create(
                        span,
                        Type.KEYS.stream()
                                .map(type -> slots.store(span, it.target().symbol(), type))
                                .toList(),
                        expressions.assigned(it));
            case Statement.Assign it ->
                AssignNodeGen.create(slots.store(span, it.target().symbol(), Type.INT), expressions.assigned(it));
            case Statement.If it ->
                choice(it.arms(), this::block, it.otherwise().isEmpty() ? null : () -> block(it.otherwise()));
            case Statement.Choice it -> anyArm(it, this::block);
            case Statement.Havoc it -> new HavocNode(span, expressions.place(it.target()), values(it.range()));
            case Statement.Await it -> new AwaitNode(span, expressions.value(it.condition()));
            case Statement.Abort it -> new StopNode(span, Faults.aborted(it.ofGuards()));
            case Statement.Halt _ -> new StopNode(span, null);
            case Statement.Loop it -> new WhileNode(turn(it));
            case Statement.Skip _ -> new SkipNode(span);
            case Statement.Break _ -> new JumpNode(span, Jump.Break.INSTANCE);
            case Statement.Continue _ -> new JumpNode(span, Jump.Continue.INSTANCE);
            // The REPL shows a lone call's value if it gives one, and does not ask for one.
            case Statement.Return(Expression.Call call, Span _)
            when slots.program().isExpression() -> new ReturnNode(span, expressions.invocation(call));
            case Statement.Return it -> new ReturnNode(span, it.value() == null ? null : expressions.value(it.value()));
            case Statement.Invoke it -> new InvokeNode(expressions.invocation(it.call()));
            case Statement.Update it ->
                new UpdateNode(
                        span,
                        expressions.place(it.target()),
                        expressions.operator(span, it.operator(), null, null),
                        expressions.value(it.operand()));
            case Statement.Declare it -> declare(it, it.type(), expressions.value(it.value()));
            case Statement.DeclareArray it -> declare(it, it.type(), newArray(it));
            case Statement.Read it ->
                new ReadNode(
                        span,
                        it.places().stream().map(expressions::place).toArray(PlaceNode[]::new),
                        slots.program().arithmetic());
            case Statement.Print it -> print(it);
            case Statement.Assert it ->
                new AssertNode(
                        span,
                        it.role(),
                        expressions.value(it.condition()),
                        it.condition().symbols());
            case Statement.Descend it ->
                new DescendNode(
                        span,
                        it.ofCall(),
                        it.symbols(),
                        slots.slot(it.last().symbol(), Type.INT, true),
                        slots.store(span, it.last().symbol(), Type.INT),
                        values(it.measures()));
            case Derived it -> block(it.expansion());
        };
    }

    /** Under a limit on steps, a loop's test is counted together with the commands in front of it. */
    private TurnNode turn(Statement.Loop loop) {
        ConditionNode test = ConditionNode.of(expressions.value(loop.condition()));
        Span nextTest = loop.condition().span();
        return Statement.holds(loop.body(), Statement.Continue.class::isInstance)
                ? new TurnNode(loop.span(), test, block(loop.body()), block(loop.step(), nextTest))
                : new TurnNode(loop.span(), test, block(loop.turn(), nextTest), null);
    }

    public CommandNode choice(
            List<Statement.Arm> arms,
            Function<List<Statement>, CommandNode> body,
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

    /** All its guards are one step. */
    public CommandNode anyArm(Statement.Choice choice, Function<List<Statement>, CommandNode> body) {
        ConditionNode[] guards = choice.operands().stream()
                .map(it -> ConditionNode.of(expressions.value(it)))
                .toArray(ConditionNode[]::new);
        CommandNode[] bodies =
                choice.arms().stream().map(it -> body.apply(it.body())).toArray(CommandNode[]::new);
        return new ChoiceNode(
                choice.span(),
                choice.span().isEmpty() ? -1 : slots.stepsSlot(),
                guards,
                bodies,
                body.apply(choice.otherwise()));
    }

    /** A test that pays for its own step. */
    public ConditionNode condition(Expression condition) {
        ConditionNode test = ConditionNode.of(expressions.value(condition));
        return slots.mode().countsSteps() && !condition.span().isEmpty()
                ? new CountedConditionNode(slots.stepsSlot(), test)
                : test;
    }

    private CommandNode assignElement(Statement.Assign assign, Expression.Element target) {
        ExpressionNode value = expressions.assigned(assign);
        Expression forBooleans = assign.valueForBooleans();
        if (forBooleans != null) {
            int[] arrays = {
                slots.slot(target.symbol(), Type.INT_ARRAY, false), slots.slot(target.symbol(), Type.BOOL_ARRAY, false)
            };
            value = new ReadFirstNode(
                    forBooleans.span(), arrays, new ExpressionNode[] {value, expressions.value(forBooleans)});
        }
        return target.array() instanceof Expression.Variable
                ? WriteElementNodeGen.create(
                        assign.span(),
                        expressions.placeWithoutIndices(target),
                        expressions.value(target.index()),
                        value)
                : new UpdateNode(assign.span(), expressions.place(target), null, value);
    }

    private CommandNode declare(Statement declaration, @Nullable Type type, ExpressionNode value) {
        Symbol symbol = declaration.targets().getFirst().symbol();
        StoreNode target = slots.store(declaration.span(), symbol, type == null ? Type.INT_ARRAY : type);
        return new DeclareNode(target, type, slots.has(Rule.DECLARE_ONCE) && !symbol.isTemporary(), value);
    }

    private ExpressionNode newArray(Statement.DeclareArray declaration) {
        List<Expression> sizes = declaration.sizes();
        return new NewArrayNode(
                sizes.getFirst().span().to(sizes.getLast().span()),
                Objects.requireNonNullElse(declaration.type(), Type.INT_ARRAY),
                declaration.type() == null && !slots.has(Rule.NO_WHOLE_ARRAYS),
                values(sizes));
    }

    private CommandNode print(Statement.Print print) {
        @Nullable Object[] strings = new Object[print.size()];
        print.texts().forEach((position, text) -> strings[position] = text.getBytes(StandardCharsets.UTF_8));
        return new PrintNode(print.span(), strings, values(print.values()));
    }

    private ExpressionNode[] values(List<Expression> all) {
        return all.stream().map(expressions::value).toArray(ExpressionNode[]::new);
    }
}
