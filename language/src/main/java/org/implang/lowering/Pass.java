package org.implang.lowering;

import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.nodes.call.CallNode;
import org.implang.program.Expression;
import org.implang.program.Statement;

/** An optimisation. It is shown each construct with the node that has been built for it, children first, and may give a faster node. */
public interface Pass {
    Pass NONE = new Pass() {};

    /** Called before anything of a statement is lowered. */
    default void enter(Statement statement) {}

    default CommandNode statement(Statement statement, CommandNode node) {
        return node;
    }

    /** Called before anything of an outermost expression is lowered. */
    default void enter(Expression outermost) {}

    default ExpressionNode expression(Expression expression, ExpressionNode node) {
        return node;
    }

    /** Called for an outermost expression, after {@link #expression}. */
    default ExpressionNode outermost(Expression expression, ExpressionNode node) {
        return node;
    }

    default void place(Expression.Place place, PlaceNode node) {}

    default void call(Expression.Call call, CallNode node) {}
}
