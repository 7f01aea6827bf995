package org.implang.analysis;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** Marks the symbols that are {@linkplain Symbol#isIndexLike like indices}. */
final class Indices {
    private Indices() {}

    static void mark(List<Command> body, Scope scope) {
        Set<Symbol> indices = new HashSet<>();
        Command.walkExpressions(body, expr -> addIndex(expr, scope, indices));
        Set<Symbol> all = new HashSet<>(indices);
        Command.walk(body, command -> {
            if (command instanceof Command.Assign(Expr.Variable target, Expr value, Span _)
                    && indices.contains(scope.symbol(target.name()))) {
                addTerms(value, scope, all);
            } else if (command instanceof Command.Loop loop) {
                loop.condition().walk(part -> addIfComparedWith(indices, part, scope, all));
            }
        });
        all.forEach(symbol -> symbol.indexLike = true);
    }

    /** If the expression is an element, adds the terms of its index. */
    static void addIndex(Expr expr, Scope scope, Set<Symbol> into) {
        if (expr instanceof Expr.Element element) {
            addTerms(element.index(), scope, into);
        }
    }

    private static void addIfComparedWith(Set<Symbol> indices, Expr expr, Scope scope, Set<Symbol> into) {
        if (expr instanceof Expr.Operation comparison && comparison.level() == Level.COMPARISON) {
            Set<Symbol> terms = new HashSet<>();
            comparison.operands().forEach(operand -> addTerms(operand, scope, terms));
            if (!Collections.disjoint(terms, indices)) {
                into.addAll(terms);
            }
        }
    }

    /** The variables that the value grows with. What is divided may be far larger than the value. */
    private static void addTerms(Expr expr, Scope scope, Set<Symbol> into) {
        if (expr instanceof Expr.Variable variable) {
            into.add(scope.symbol(variable.name()));
        } else if (expr instanceof Expr.Operation operation && growsWithOperands(operation)) {
            operation.operands().forEach(operand -> addTerms(operand, scope, into));
        }
    }

    static boolean growsWithOperands(Expr.Operation operation) {
        return operation.level() == Level.SUM || operation.operators().stream().allMatch(it -> it == Operator.MULTIPLY);
    }
}
