package org.implang.optimizer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.flow.LastUses;
import org.implang.lowering.ExpressionLowering;
import org.implang.lowering.Pass;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.call.CallNode;
import org.implang.optimizer.analysis.ArrayVariables;
import org.implang.optimizer.analysis.AtomicUpdate;
import org.implang.optimizer.analysis.BorrowedParameters;
import org.implang.optimizer.analysis.Consumers;
import org.implang.optimizer.nodes.HandOverNode;
import org.implang.optimizer.nodes.LendingNode;
import org.implang.program.Expression;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Loan;
import org.jspecify.annotations.Nullable;

/**
 * Makes a variable let go of its array at its last use, so that the next holder finds it unshared, and changes it in place. That is what
 * makes {@code s = push(s, x)} take constant time. Where an error could still show the old value, the array is {@linkplain Loan lent}.
 */
final class Moves implements Pass {
    /** Finding a consumer takes time for each variable and each part of a value, so larger values are left alone. */
    private static final int LARGEST_VALUE = 150;

    private final SlotMap slots;
    private final LastUses lastUses;
    private final ArrayVariables arrays;
    private final BorrowedParameters borrowed;
    private final Lenders lenders;

    /** For the statement that is being lowered: what is to happen once an operand has been evaluated. */
    private final IdentityHashMap<Expression, List<HandOverNode.Action>> after = new IdentityHashMap<>();

    private boolean lends;

    /** The statement that is being lowered, if its call takes the target's array over. */
    private Statement.@Nullable Assign takenOver;

    Moves(SlotMap slots, LastUses lastUses, ArrayVariables arrays, BorrowedParameters borrowed, Lenders lenders) {
        this.borrowed = borrowed;
        this.lenders = lenders;
        this.slots = slots;
        this.lastUses = lastUses;
        this.arrays = arrays;
    }

    /** Only the dialect {@code imp} has both arrays and operations that can take one over. */
    static boolean mayApply(SlotMap slots) {
        boolean[] found = {slots.scope().function() != null || slots.scope().makesCalls()};
        Statement.walkExpressions(
                found[0] ? List.of() : slots.scope().body(),
                it -> found[0] |= it instanceof Expression.Slice
                        || it instanceof Expression.Concatenation
                        || it instanceof Expression.ArrayLiteral);
        return slots.program().dialect() == Dialect.IMP && (found[0] || writesToNamedArray(slots.scope()));
    }

    /** Whether some {@code r = g[i]} or {@code b = a} gives a second name to an array whose elements are assigned. */
    private static boolean writesToNamedArray(Scope scope) {
        Map<Symbol, Integer> deepest = new HashMap<>();
        List<Statement> namings = new ArrayList<>();
        Statement.walk(scope.body(), statement -> {
            for (Expression.Place target : statement.targets()) {
                if (target instanceof Expression.Element) {
                    deepest.merge(target.symbol(), target.indices().size(), Math::max);
                } else if (isAssignment(statement) && statement.operands().getLast() instanceof Expression.Place) {
                    namings.add(statement);
                }
            }
        });
        return namings.stream()
                .anyMatch(it -> deepest.containsKey(it.targets().getFirst().symbol())
                        || (it.operands().getLast() instanceof Expression.Place value
                                && value.indices().size() < deepest.getOrDefault(value.symbol(), 0)));
    }

    private static boolean isAssignment(Statement statement) {
        return statement instanceof Statement.Assign || statement instanceof Statement.Declare;
    }

    @Override
    public void enter(Statement statement) {
        after.clear();
        lends = false;
        takenOver = statement instanceof Statement.Assign it && isTakenOver(it) ? it : null;
        boolean hasValue = isAssignment(statement)
                || statement instanceof Statement.Update
                || statement instanceof Statement.Invoke
                || (statement instanceof Statement.Return exit && exit.value() != null);
        if (!hasValue || takenOver != null || Weights.of(statement.operands().getLast()) > LARGEST_VALUE) {
            return;
        }
        Expression value = statement.operands().getLast();
        Expression.Place target =
                statement.targets().isEmpty() ? null : statement.targets().getFirst();
        if (target instanceof Expression.Element
                && !(value instanceof Expression.Concatenation || value instanceof Expression.Slice)) {
            // In `g[i][j] = r[j - 1]`, the row r is dead only once the value is known.
            dropAliases(statement, target.symbol(), value, target);
        }
        for (Symbol symbol : value.symbols()) {
            Expression.Variable variable = new Expression.Variable(symbol, Span.NONE);
            if (arrays.isArray(variable) && isDead(statement, symbol, target)) {
                move(statement, variable, value, target);
            }
        }
        if (statement instanceof Statement.Assign assign && arrays.isArray(assign.target())) {
            replace(assign);
        }
    }

    /** Whether it is {@code a = f(a, ...)} with no other array in play, and no error could show that {@code f} has changed the array. */
    private boolean isTakenOver(Statement.Assign assign) {
        if (!(assign.target() instanceof Expression.Variable target && assign.value() instanceof Expression.Call call)
                || slots.mode().limitsMemory()
                || arrays.aliases(target.symbol()).stream()
                        .anyMatch(it -> !it.equals(target.symbol()) && isDead(assign, it, target))
                || call.references().contains(true)
                || call.arguments().stream().anyMatch(AtomicUpdate::mayWorkInPlace)) {
            return false;
        }
        List<Expression> passed = call.arguments().stream()
                .filter(it -> it instanceof Expression.Place place && arrays.isArray(place))
                .toList();
        Subprogram callee = slots.program().function(call.name());
        if (callee == null
                || callee.parameters().size() != call.arguments().size()
                || passed.size() != 1
                || !passed.getFirst().placeless().equals(target.placeless())) {
            return false;
        }
        // A later text may define the callee anew, but the top level always runs with its own text's functions.
        return lastUses.isDeadAfter(assign, target.symbol())
                || (slots.scope().function() == null
                        && !slots.mode().countsSteps()
                        && AtomicUpdate.isMadeBy(callee, call.arguments().indexOf(passed.getFirst())));
    }

    /** A place's indices may be evaluated again, and its variable is looked at last. A borrowed parameter has no hold to give up. */
    private boolean isDead(Statement statement, Symbol symbol, Expression.@Nullable Place target) {
        return (lastUses.isDeadAfter(statement, symbol) || lenders.mayLend(statement, symbol))
                && !slots.variable(symbol, Type.INT).isBorrowed()
                && !(target instanceof Expression.Element && Consumers.mentions(target, symbol));
    }

    private void move(
            Statement statement, Expression.Variable variable, Expression value, Expression.@Nullable Place target) {
        // A loan is worth its cost only where the array may be about to change.
        boolean isLoan = slots.scope().function() == null;
        if (value instanceof Expression.Variable && target != null && !isLoan) {
            add(value, letGo(variable.symbol(), true));
        }
        for (Expression consumer : Consumers.of(variable, value)) {
            if (isLoan && onlyViews(consumer, variable)) {
                continue;
            }
            // A target that must lend needs to only while this command runs, which is cheaper. See `replace`.
            boolean isTarget = target != null && target.placeless().equals(variable);
            if (!isTarget || !(isLoan || isGrownByLowering(consumer, value))) {
                add(lastOperand(consumer), letGo(variable.symbol(), true));
            }
            dropAliases(statement, variable.symbol(), lastOperand(consumer), target, value);
        }
    }

    private boolean onlyViews(Expression consumer, Expression.Variable variable) {
        Subprogram callee =
                consumer instanceof Expression.Call call ? slots.program().function(call.name()) : null;
        int position =
                consumer.parts().stream().map(Expression::placeless).toList().indexOf(variable);
        return callee != null
                && position < callee.parameters().size()
                && borrowed.of(callee).contains(callee.parameters().get(position));
    }

    /** The old value of the target is dead too, unless the assignment fails. */
    private void replace(Statement.Assign assign) {
        Expression.Place target = assign.target();
        boolean[] hasReference = {false};
        // What a callee leaves in a `&` parameter outlasts an error, and must not change back with the array.
        assign.value().walk(part -> hasReference[0] |= part instanceof Expression.Reference);
        if (hasReference[0]
                || target.holdsCall()
                || (target instanceof Expression.Variable && lastUses.isDeadAfter(assign, target.symbol()))) {
            return;
        }
        for (Expression consumer : Consumers.of(target, assign.value())) {
            if (!isGrownByLowering(consumer, assign.value())) {
                add(
                        lastOperand(consumer),
                        new HandOverNode.LendPlace(new ExpressionLowering(slots, List.of()).place(target)));
                lends = true;
            }
        }
    }

    /** Lowering itself sees to {@code a = a ++ [x]} and {@code a = a[1..]}. */
    @SuppressWarnings("ReferenceEquality") // it asks for the whole value
    private static boolean isGrownByLowering(Expression consumer, Expression value) {
        return consumer == value && !(value instanceof Expression.Call);
    }

    /** Drops the dead variables that may share an array which is about to change, unless one of the {@code pending} expressions mentions them. */
    private void dropAliases(
            Statement statement,
            Symbol changed,
            Expression operand,
            Expression.@Nullable Place target,
            Expression... pending) {
        for (Symbol alias : arrays.aliases(changed)) {
            if (!alias.equals(changed)
                    && isDead(statement, alias, target)
                    && !(operand instanceof Expression.Variable it
                            && it.symbol().equals(alias))
                    && Stream.of(pending).noneMatch(it -> Consumers.mentions(it, alias))) {
                // It goes first, while the operand, which may be the very same array, still has its holder.
                after.computeIfAbsent(operand, _ -> new ArrayList<>()).addFirst(letGo(alias, false));
            }
        }
    }

    /** In {@code a ++ [x]} that is x, so that {@link Peepholes} still finds the literal. */
    private static Expression lastOperand(Expression operation) {
        if (operation instanceof Expression.Concatenation
                && operation.parts().getLast() instanceof Expression.ArrayLiteral it
                && it.elements().size() == 1) {
            return it.elements().getFirst();
        }
        return operation.parts().reversed().stream()
                .filter(part -> !(part instanceof Expression.Reference))
                .findFirst()
                .orElseThrow();
    }

    private HandOverNode.Action letGo(Symbol symbol, boolean staysInUse) {
        return slots.scope().function() == null
                ? lenders.lend(symbol, staysInUse)
                : new HandOverNode.LetGo(
                        slots.slot(symbol, Type.INT, true),
                        staysInUse,
                        slots.scope().usage(symbol).mayBeDeclared());
    }

    private void add(Expression operand, HandOverNode.Action action) {
        after.computeIfAbsent(operand, _ -> new ArrayList<>()).add(action);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // it asks for this very operand
    public void call(Expression.Call call, CallNode node) {
        if (takenOver != null && takenOver.value() == call) {
            node.letTakeOver(call.arguments().stream()
                    .map(Expression::placeless)
                    .toList()
                    .indexOf(takenOver.target().placeless()));
        }
    }

    @Override
    public ExpressionNode expression(Expression expression, ExpressionNode node) {
        List<HandOverNode.Action> actions = after.remove(expression);
        return actions == null ? node : new HandOverNode(slots.engine(), node, actions);
    }

    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        return lends && statement instanceof Statement.Assign ? new LendingNode(node) : node;
    }
}
