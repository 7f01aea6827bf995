package org.implang.lowering;

import java.util.stream.Stream;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.array.NewArrayNodeGen;
import org.implang.nodes.array.WriteElementNodeGen;
import org.implang.nodes.command.AssertNode;
import org.implang.nodes.command.PrintNode;
import org.implang.nodes.command.SkipNode;
import org.implang.nodes.variable.AssignByTypeNodeGen;
import org.implang.nodes.variable.AssignNodeGen;
import org.implang.nodes.variable.DeclareNode;
import org.implang.nodes.variable.IncrementNode;
import org.implang.nodes.variable.ReadFirstNode;
import org.implang.nodes.variable.StoreNode;
import org.implang.runtime.Variable;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Lowers simple commands. */
final class SimpleLowering {
    private final Dialect dialect;
    private final Scopes scopes;
    private final ExpressionLowering expressions;

    SimpleLowering(Dialect dialect, Scopes scopes, ExpressionLowering expressions) {
        this.dialect = dialect;
        this.scopes = scopes;
        this.expressions = expressions;
    }

    CommandNode lower(Command.Simple command) {
        Span span = command.span();
        return switch (command) {
            case Command.Skip _ -> new SkipNode(span);
            case Command.Increment increment
            when increment.target() instanceof Expr.Variable target -> increment(increment, target.name());
            case Command.Increment increment -> lower(increment.asAssignment());
            case Command.Assign(Expr.Variable target, Expr value, Span _) -> assign(span, target.name(), value);
            case Command.Assign(Expr.Element target, Expr value, Span _) -> writeElement(span, target, value);
            case Command.Declare declare ->
                declare(
                        declare,
                        declare.type(),
                        expressions.value(
                                declare.initial(),
                                declare.type(),
                                scopes.isWide(declare.variable().name())));
            case Command.DeclareSized sized ->
                declare(sized, sized.type(), newArray(sized.type(), false, sized.size()));
            case Command.DeclareArray array ->
                declare(array, null, newArray(Type.INT_ARRAY, !dialect.has(Rule.NO_WHOLE_ARRAYS), array.value()));
            case Command.Print print -> print(print);
            case Command.Assert assertion ->
                new AssertNode(
                        span,
                        expressions.value(assertion.condition(), Type.BOOL, false),
                        assertion.condition().names());
        };
    }

    private CommandNode assign(Span span, String name, Expr expr) {
        ExpressionNode value = expressions.assigned(name, expr, null);
        if (dialect.has(Rule.KEYED_BY_TYPE)) {
            return AssignByTypeNodeGen.create(
                    span,
                    Type.DECLARABLE.stream()
                            .map(type -> store(span, name, type))
                            .toList(),
                    value);
        }
        return AssignNodeGen.create(store(span, name, Type.INT), value);
    }

    /** The sum is an integer or an error, so no rule on declared types can apply. Only {@code imp} and {@code rcl} have this command. */
    private CommandNode increment(Command.Increment increment, String name) {
        int slot = scopes.slot(scopes.variable(name, Type.INT), true);
        ExpressionNode general =
                expressions.assigned(name, increment.asAssignment().value(), null);
        return new IncrementNode(store(increment.span(), name, Type.INT), slot, increment.up() ? 1 : -1, general);
    }

    private CommandNode writeElement(Span span, Expr.Element target, Expr value) {
        String name = target.variable().name();
        return WriteElementNodeGen.create(
                span,
                name,
                target.span(),
                scopes.slot(scopes.variable(name, Type.INT_ARRAY), true),
                scopes.slot(scopes.variable(name, Type.BOOL_ARRAY), true),
                expressions.plainRead(target.variable(), Type.EMPTY_ARRAY),
                expressions.value(target.index(), Type.INT, false),
                element(name, value));
    }

    /** Where memory is keyed by type, the place calls for a boolean unless the name has an array of integers. */
    private ExpressionNode element(String array, Expr value) {
        ExpressionNode any = expressions.value(value, null, true);
        if (!dialect.has(Rule.KEYED_BY_TYPE) || !(value instanceof Expr.Place)) {
            return any;
        }
        int[] slots = Stream.of(Type.INT_ARRAY, Type.BOOL_ARRAY)
                .mapToInt(type -> scopes.slot(scopes.variable(array, type), false))
                .toArray();
        return new ReadFirstNode(
                value.span(), slots, new ExpressionNode[] {any, expressions.value(value, Type.BOOL, true)});
    }

    private CommandNode declare(Command.Declaration declaration, @Nullable Type type, ExpressionNode value) {
        StoreNode target =
                store(declaration.span(), declaration.variable().name(), type == null ? Type.INT_ARRAY : type);
        return new DeclareNode(target, type, dialect.has(Rule.DECLARE_ONCE), value);
    }

    private ExpressionNode newArray(Type type, boolean takesArray, Expr size) {
        return NewArrayNodeGen.create(size.span(), type, takesArray, expressions.value(size, Type.INT, true));
    }

    private StoreNode store(Span span, String name, Type type) {
        Variable variable = scopes.variable(name, type);
        return new StoreNode(
                span,
                variable,
                scopes.slot(variable, true),
                dialect.has(Rule.MUST_DECLARE),
                dialect.has(Rule.INTEGERS_ONLY));
    }

    private CommandNode print(Command.Print print) {
        @Nullable String[] strings = new String[print.items().size()];
        for (int i = 0; i < strings.length; i++) {
            strings[i] = print.items().get(i) instanceof Item.Text text ? text.value() : null;
        }
        ExpressionNode[] values = print.expressions().stream()
                .map(expr -> expressions.value(expr, null, true))
                .toArray(ExpressionNode[]::new);
        return new PrintNode(print.span(), strings, values);
    }
}
