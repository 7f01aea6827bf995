package org.implang.lowering;

import java.util.List;
import java.util.stream.IntStream;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.call.ArgumentsNode;
import org.implang.nodes.call.CallNode;
import org.implang.nodes.call.KnownArgument;
import org.implang.nodes.call.ReferenceNode;
import org.implang.program.Expression;
import org.implang.program.Subprogram;
import org.implang.program.VariableFaults;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Builds the nodes of a call. */
record CallLowering(SlotMap slots, ExpressionLowering expressions) {
    CallNode call(Expression.Call call, boolean needsValue) {
        List<Expression> arguments = call.arguments();
        @Nullable ExpressionNode[] values = new ExpressionNode[arguments.size()];
        @Nullable ReferenceNode[] references = new ReferenceNode[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            if (arguments.get(i) instanceof Expression.Reference reference) {
                references[i] = reference(reference, i, arguments);
            } else {
                values[i] = expressions.lower(arguments.get(i));
            }
        }
        return new CallNode(
                slots.engine(),
                call.span(),
                slots.engine().functionName(call.name()),
                defined -> VariableFaults.noFunction(call, defined),
                slots.program().function(call.name()) != null,
                needsValue,
                slots.stepsSlot(),
                new ArgumentsNode(
                        slots.engine(),
                        call.span(),
                        values,
                        references,
                        arguments.stream().map(this::known).toArray(KnownArgument[]::new)));
    }

    private ReferenceNode reference(Expression.Reference reference, int position, List<Expression> arguments) {
        Expression.Place place = reference.place();
        int[] twins = IntStream.range(0, position)
                .filter(i -> arguments.get(i) instanceof Expression.Reference other
                        && other.place().symbol().equals(place.symbol()))
                .toArray();
        return new ReferenceNode(
                reference.span(),
                position,
                expressions.place(place),
                arguments.stream().noneMatch(other -> mayContain(place, other)),
                twins);
    }

    private KnownArgument known(Expression argument) {
        Subprogram function = slots.scope().function();
        Expression passed = argument instanceof Expression.Reference reference ? reference.place() : argument;
        if (function == null || !(passed instanceof Expression.Variable variable)) {
            return KnownArgument.NOTHING;
        }
        int position = function.parameters().indexOf(variable.symbol());
        return position < 0 || slots.scope().usage(variable.symbol()).hasDeclaration()
                ? KnownArgument.NOTHING
                : new KnownArgument(
                        slots.variable(variable.symbol(), Type.INT).isBorrowed(),
                        function.signature().parameters().get(position).type());
    }

    /** Whether an argument passes a place that may be a part of this one, or the other way round. */
    private static boolean mayContain(Expression.Place place, Expression argument) {
        return argument instanceof Expression.Reference(Expression.Place other, Span _)
                && other.symbol().equals(place.symbol())
                && other.indices().size() != place.indices().size();
    }
}
