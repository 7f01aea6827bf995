package org.implang.optimizer.analysis;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;

/** Finds the variables that are terms of an index, or of the bound of a loop over one. Such a value nearly always fits in 32 bits. */
public final class IndexVariables {
    private IndexVariables() {}

    public static Set<Symbol> of(List<Statement> body) {
        Set<Symbol> indices = new HashSet<>();
        Statement.walkExpressions(body, expression -> {
            if (expression instanceof Expression.Element element) {
                addTerms(element.index(), indices);
            }
        });
        Set<Symbol> all = new HashSet<>(indices);
        Statement.walk(indices.isEmpty() ? List.of() : body, statement -> {
            // What `i += d` adds is left out, since it may be any datum.
            if (statement instanceof Statement.Assign it
                    && it.origin() == null
                    && it.target() instanceof Expression.Variable target
                    && indices.contains(target.symbol())) {
                addTerms(it.value(), all);
            } else if (statement instanceof Statement.Loop loop) {
                loop.condition().walk(part -> addIfComparedWith(indices, part, all));
            }
        });
        return all;
    }

    private static void addIfComparedWith(Set<Symbol> indices, Expression expression, Set<Symbol> into) {
        if (expression instanceof Expression.Binary comparison
                && comparison.operator().isComparison()) {
            Set<Symbol> terms = new HashSet<>();
            comparison.parts().forEach(operand -> addTerms(operand, terms));
            if (!Collections.disjoint(terms, indices)) {
                into.addAll(terms);
            }
        }
    }

    /** The variables that the value grows with. What is divided may be far larger than the value. */
    private static void addTerms(Expression expression, Set<Symbol> into) {
        if (expression instanceof Expression.Variable variable) {
            into.add(variable.symbol());
        } else if (expression instanceof Expression.Binary pair && growsWithOperands(pair)) {
            pair.parts().forEach(operand -> addTerms(operand, into));
        }
    }

    static boolean growsWithOperands(Expression.Binary pair) {
        return pair.operator().level() == Level.SUM || pair.operator() == Operator.MULTIPLY;
    }
}
