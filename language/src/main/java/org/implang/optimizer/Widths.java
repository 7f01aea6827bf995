package org.implang.optimizer;

import com.oracle.truffle.api.nodes.NodeUtil;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.implang.flow.ranges.Ranges;
import org.implang.lowering.ExpressionLowering;
import org.implang.lowering.Pass;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.aexp.NumeralNode;
import org.implang.nodes.array.ReadElementNode;
import org.implang.nodes.variable.ReadVariableNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * Decides which integers start on 64 bits. Left alone, each node starts on 32, and costs a compilation on the day that it overflows.
 * Only indices and counters gain from 32 bits, which let the compiler count turns and drop bounds checks. So every other variable is
 * wide, and so is the arithmetic whose result goes to one.
 */
final class Widths implements Pass {
    private final Ranges ranges;
    private final Set<Symbol> indices;

    /** The wide parts of the expression that is being lowered. */
    private Set<Expression> wide = Set.of();

    private @Nullable Statement current;

    Widths(SlotMap slots, Ranges ranges, Set<Symbol> indices) {
        this.ranges = ranges;
        this.indices = indices;
        for (Symbol symbol : slots.scope().symbols()) {
            if (isWide(symbol)) {
                slots.variable(symbol, Type.INT).widen();
            }
        }
    }

    boolean isWide(Symbol symbol) {
        return !indices.contains(symbol) && !ranges.isNarrowCounter(symbol);
    }

    boolean isWide(Expression expression) {
        return wide.contains(expression);
    }

    @Override
    public void enter(Statement statement) {
        current = statement;
    }

    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        current = null;
        return node;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // it asks for this very operand
    public void enter(Expression outermost) {
        wide = Collections.newSetFromMap(new IdentityHashMap<>(8));
        mark(
                outermost,
                switch (current) {
                    case Statement.Assign it ->
                        outermost == it.value()
                                && (it.target() instanceof Expression.Element
                                        || isWide(it.target().symbol()));
                    case Statement.Declare it -> isWide(it.variable().symbol());
                    case Statement.Update it -> outermost == it.operand();
                    case Statement.Return _, Statement.Print _, Statement.Descend _, Statement.DeclareArray _ -> true;
                    case null, default -> false;
                });
        // A result that is proved to be an int goes into cells of 32 bits with no check.
        if (current instanceof Statement.Assign it
                && it.target() instanceof Expression.Element
                && outermost instanceof Expression.Binary) {
            wide.remove(outermost);
        }
    }

    private void mark(Expression expression, boolean isWide) {
        if (isWide) {
            wide.add(expression);
        }
        List<Expression> parts = ExpressionLowering.isTable(expression) ? List.of() : expression.parts();
        for (int i = 0; i < parts.size(); i++) {
            mark(
                    parts.get(i),
                    switch (expression) {
                        case Expression.Binary it
                        when it.operator().isComparison() ->
                            parts.stream()
                                    .anyMatch(side -> side instanceof Expression.Variable v && isWide(v.symbol()));
                        case Expression.Binary _, Expression.Negation _, Expression.Complement _, Expression.Chain _ ->
                            isWide;
                        case Expression.Element _, Expression.Indexing _ -> isWide && i == 0;
                        default -> true;
                    });
        }
    }

    @Override
    public ExpressionNode expression(Expression expression, ExpressionNode node) {
        if (!isWide(expression)) {
            return node;
        } else if (node instanceof ReadVariableNode read) {
            read.widen();
        } else if (node instanceof ReadElementNode read) {
            read.widen();
        } else if (expression instanceof Expression.Variable) {
            NodeUtil.findAllNodeInstances(node, ReadVariableNode.class).forEach(ReadVariableNode::widen);
        }
        return node instanceof NumeralNode numeral ? numeral.widened() : node;
    }
}
