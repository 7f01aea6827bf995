package org.implang.lowering;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/**
 * Picks the variables that start as 32-bit integers. That pays only for an index and its loop's bound, where it lets the
 * compiler drop checks. Any other variable would gain nothing, and cost a compilation on the day it overflows.
 */
final class Widths {
    private Widths() {}

    static Set<String> narrowNames(List<Command> program) {
        Set<String> indices = new HashSet<>();
        Command.walk(program, command -> command.expressions().forEach(expr -> addIndices(expr, indices)));
        Set<String> narrow = new HashSet<>(indices);
        if (!indices.isEmpty()) {
            Command.walk(program, command -> {
                if (command instanceof Command.Assign(Expr.Variable target, Expr value, Span _)) {
                    if (indices.contains(target.name())) {
                        addTerms(value, narrow);
                    }
                } else if (command instanceof Command.While || command instanceof Command.For) {
                    command.expressions().getFirst().walk(part -> addIfComparedWith(indices, part, narrow));
                }
            });
        }
        return narrow;
    }

    static void addIndices(Expr expr, Set<String> into) {
        expr.walk(part -> {
            if (part instanceof Expr.Element element) {
                addTerms(element.index(), into);
            }
        });
    }

    private static void addIfComparedWith(Set<String> indices, Expr expr, Set<String> into) {
        if (expr instanceof Expr.Operation comparison && comparison.level() == Level.COMPARISON) {
            Set<String> terms = new HashSet<>();
            comparison.operands().forEach(operand -> addTerms(operand, terms));
            if (!Collections.disjoint(terms, indices)) {
                into.addAll(terms);
            }
        }
    }

    /** The variables that the value grows with. What is divided may be far larger than the value. */
    private static void addTerms(Expr expr, Set<String> into) {
        if (expr instanceof Expr.Variable variable) {
            into.add(variable.name());
        } else if (expr instanceof Expr.Operation operation && growsWithOperands(operation)) {
            operation.operands().forEach(operand -> addTerms(operand, into));
        }
    }

    static boolean growsWithOperands(Expr.Operation operation) {
        return operation.level() == Level.SUM || operation.operators().stream().allMatch(it -> it == Operator.MULTIPLY);
    }
}
