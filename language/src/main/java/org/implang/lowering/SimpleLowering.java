package org.implang.lowering;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Stream;
import org.implang.analysis.Spent;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.Jump;
import org.implang.nodes.aexp.AdditionNode;
import org.implang.nodes.aexp.MultiplicationNode;
import org.implang.nodes.array.NewArrayNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.nodes.array.UpdateNode;
import org.implang.nodes.array.WriteElementNodeGen;
import org.implang.nodes.call.InvokeNode;
import org.implang.nodes.command.AssertNode;
import org.implang.nodes.command.AuditNode;
import org.implang.nodes.command.JumpNode;
import org.implang.nodes.command.PrintNode;
import org.implang.nodes.command.ReadNode;
import org.implang.nodes.command.ReturnNode;
import org.implang.nodes.command.SkipNode;
import org.implang.nodes.contract.DescendNode;
import org.implang.nodes.tuning.IncrementNode;
import org.implang.nodes.tuning.profile.InPlace;
import org.implang.nodes.variable.AssignByTypeNodeGen;
import org.implang.nodes.variable.AssignNodeGen;
import org.implang.nodes.variable.DeclareNode;
import org.implang.nodes.variable.ReadFirstNode;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Lowers simple commands. */
final class SimpleLowering {
    private final SlotMap slots;
    private final ExpressionLowering expressions;

    SimpleLowering(SlotMap slots, ExpressionLowering expressions) {
        this.slots = slots;
        this.expressions = expressions;
    }

    /** The other two are its neighbours, for {@link Spent}. */
    CommandNode lower(@Nullable Command before, Command.Simple command, @Nullable Command after) {
        CommandNode node = plain(before, command, after);
        return slots.mode().auditsHolders() && slots.scope().function() == null ? new AuditNode(node) : node;
    }

    private CommandNode plain(@Nullable Command before, Command.Simple command, @Nullable Command after) {
        Span span = command.span();
        return switch (command) {
            case Command.Assign assign -> assign(before, assign, after);
            case Command.Skip _ -> new SkipNode(span);
            case Command.Increment increment
            when increment.target() instanceof Expr.Variable target
                    && !slots.arithmetic().alters(increment.operator())
                    && !slots.ranges().of(target).isBounded() -> increment(increment, target.name());
            case Command.Change change when !change.target().holdsCall() -> plain(before, change.asAssignment(), after);
            case Command.Change change ->
                new UpdateNode(
                        span,
                        expressions.place(change.target()),
                        expressions.pair(span, change.operator(), false, null, null),
                        expressions.value(change.operand(), Type.INT, true));
            case Command.Declare declare ->
                declare(
                        declare,
                        declare.type(),
                        expressions.value(
                                declare.initial(),
                                declare.type(),
                                slots.isWide(declare.variable().name())));
            case Command.DeclareSized sized ->
                declare(
                        sized,
                        sized.type(),
                        newArray(
                                sized.type(),
                                false,
                                slots.scope().symbol(sized.variable().name()).holdsTinyElements(),
                                sized.sizes()));
            case Command.DeclareArray array ->
                declare(
                        array,
                        null,
                        newArray(Type.INT_ARRAY, !slots.has(Rule.NO_WHOLE_ARRAYS), false, List.of(array.value())));
            case Command.Read read ->
                new ReadNode(
                        span,
                        read.targets().stream().map(expressions::place).toArray(PlaceNode[]::new),
                        slots.arithmetic());
            case Command.Print print -> print(print);
            case Command.Assert assertion ->
                new AssertNode(
                        span,
                        assertion.role(),
                        expressions.value(assertion.condition(), Type.BOOL, false),
                        assertion.condition().names());
            case Command.Descend descend ->
                new DescendNode(
                        span,
                        descend.ofCall(),
                        descend.measure().names(),
                        slots.slot(slots.variable(descend.last().name(), Type.INT), true),
                        slots.store(span, descend.last().name(), Type.INT),
                        expressions.value(descend.measure(), Type.INT, true));
            case Command.Invoke invoke -> new InvokeNode(expressions.call(invoke.call(), false));
            case Command.Return exit ->
                new ReturnNode(span, exit.value() != null ? expressions.value(exit.value(), null, true) : null);
            case Command.Break _ -> new JumpNode(span, Jump.Break.INSTANCE);
            case Command.Continue _ -> new JumpNode(span, Jump.Continue.INSTANCE);
        };
    }

    private CommandNode assign(@Nullable Command before, Command.Assign assign, @Nullable Command after) {
        Span span = assign.span();
        Expr.Place target = assign.target();
        Expr expr = assign.value();
        String name = target.variable().name();
        if (target instanceof Expr.Element element) {
            return element.array() instanceof Expr.Variable
                    ? WriteElementNodeGen.create(
                            span,
                            expressions.placeWithoutIndices(target),
                            expressions.value(element.index(), Type.INT, false),
                            element(element, expr))
                    : new UpdateNode(span, expressions.place(target), null, element(element, expr));
        }
        ExpressionNode value = expressions.assigned(name, expr, null);
        if ((value instanceof AdditionNode || value instanceof MultiplicationNode) && !slots.has(Rule.KEYED_BY_TYPE)) {
            ((BinaryNode) value)
                    .allow(new InPlace(
                            slots.language(),
                            slots.slot(slots.variable(name, Type.INT), true),
                            Spent.of(before, assign, after)));
        }
        return slots.has(Rule.KEYED_BY_TYPE)
                ? AssignByTypeNodeGen.create(
                        span,
                        Type.KEYS.stream()
                                .map(type -> slots.store(span, name, type))
                                .toList(),
                        value)
                : AssignNodeGen.create(slots.store(span, name, Type.INT), value);
    }

    /** The sum is an integer or an error, so no rule on declared types can apply. */
    private CommandNode increment(Command.Increment increment, String name) {
        int slot = slots.slot(slots.variable(name, Type.INT), true);
        return new IncrementNode(
                slots.store(increment.span(), name, Type.INT),
                slot,
                increment.up() ? 1 : -1,
                expressions.assigned(name, increment.asAssignment().value(), null));
    }

    /** Where memory is keyed by type, the place calls for a boolean unless the name has an array of integers. */
    private ExpressionNode element(Expr.Element target, Expr value) {
        ExpressionNode any = expressions.assigned(target, value);
        if (!slots.has(Rule.KEYED_BY_TYPE) || !(value instanceof Expr.Place)) {
            return any;
        }
        int[] arrays = Stream.of(Type.INT_ARRAY, Type.BOOL_ARRAY)
                .mapToInt(type -> slots.slot(slots.variable(target.variable().name(), type), false))
                .toArray();
        return new ReadFirstNode(
                value.span(), arrays, new ExpressionNode[] {any, expressions.value(value, Type.BOOL, true)});
    }

    private CommandNode declare(Command.Declaration declaration, @Nullable Type type, ExpressionNode value) {
        return new DeclareNode(
                slots.store(declaration.span(), declaration.variable().name(), type == null ? Type.INT_ARRAY : type),
                type,
                slots.has(Rule.DECLARE_ONCE),
                value);
    }

    private ExpressionNode newArray(Type type, boolean takesArray, boolean tiny, List<Expr> sizes) {
        return new NewArrayNode(
                sizes.getFirst().span().to(sizes.getLast().span()),
                type,
                takesArray,
                tiny,
                sizes.stream()
                        .map(size -> expressions.value(size, Type.INT, true))
                        .toArray(ExpressionNode[]::new));
    }

    private CommandNode print(Command.Print print) {
        @Nullable Object[] strings = new Object[print.items().size()];
        for (int i = 0; i < strings.length; i++) {
            strings[i] = print.items().get(i) instanceof Item.Text text
                    ? text.value().getBytes(UTF_8)
                    : null;
        }
        return new PrintNode(
                print.span(),
                strings,
                print.expressions().stream()
                        .map(expr -> expressions.value(expr, null, true))
                        .toArray(ExpressionNode[]::new));
    }
}
