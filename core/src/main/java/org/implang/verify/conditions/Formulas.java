package org.implang.verify.conditions;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Names;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Renaming;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.syntax.Type;
import org.implang.values.Values;

/** Builds and takes apart expressions that no text holds. */
public final class Formulas {
    private static final int MOST_CONSTANTS = 90;

    private Formulas() {}

    public static Expr variable(String name) {
        return new Expr.Variable(name, Span.NONE);
    }

    public static Expr number(long value) {
        return Values.literal(value);
    }

    public static Expr of(Expr left, Operator operator, Expr right) {
        return Expr.Operation.of(left, operator, right, Span.NONE);
    }

    /** One or more operands, with one operator between them. */
    public static Expr chain(Operator operator, List<Expr> operands) {
        List<Expr> flat = operands.stream()
                .flatMap(it -> operator.isLogical() ? split(it, operator).stream() : Stream.of(it))
                .toList();
        return flat.size() == 1
                ? flat.getFirst()
                : new Expr.Operation(flat, Collections.nCopies(flat.size() - 1, operator), false, Span.NONE);
    }

    public static List<Expr> conjuncts(Expr formula) {
        return split(formula, Operator.AND);
    }

    private static List<Expr> split(Expr formula, Operator operator) {
        return formula instanceof Expr.Operation it && it.operators().getFirst() == operator
                ? it.operands().stream()
                        .flatMap(part -> split(part, operator).stream())
                        .toList()
                : List.of(formula);
    }

    /** The opposite, with the negation pushed inwards. */
    public static Expr not(Expr formula) {
        return switch (formula) {
            case Expr.Not it -> it.operand();
            case Expr.Truth it -> new Expr.Truth(!it.value(), Span.NONE);
            case Expr.Quantifier it ->
                new Expr.Quantifier(!it.universal(), it.name(), it.from(), it.to(), not(it.body()), Span.NONE);
            case Expr.Operation it
            when it.level() == Level.AND || it.level() == Level.OR ->
                chain(
                        it.level() == Level.AND ? Operator.OR : Operator.AND,
                        it.operands().stream().map(Formulas::not).toList());
            case Expr.Operation it
            when it.level() == Level.COMPARISON && it.operands().size() == 2 ->
                of(
                        it.operands().getFirst(),
                        it.operators().getFirst().opposite(),
                        it.operands().getLast());
            default -> new Expr.Not(formula, Span.NONE);
        };
    }

    /** Two expressions that read the same have the same text, wherever they stand. */
    public static String text(Expr expr) {
        return new Printer(Dialect.IMP).expression(expr, Printer.WHOLE);
    }

    /** The numbers and booleans among some variables, and the lengths of the arrays. */
    public static List<Expr> scalars(Map<String, Type> variables) {
        return variables.entrySet().stream()
                .map(it -> it.getValue().isArray()
                        ? new Expr.Length(variable(it.getKey()), Span.NONE)
                        : variable(it.getKey()))
                .toList();
    }

    /** The numbers that a program holds, and their neighbours, in order. */
    public static List<BigInteger> constants(SyntaxTree program) {
        Set<BigInteger> found = new LinkedHashSet<>();
        program.bodies()
                .forEach(body -> Command.walkExpressions(body, expr -> {
                    BigInteger value = expr instanceof Expr.Numeral it
                            ? it.value()
                            : expr instanceof Expr.Negation(Expr.Numeral it, Span _)
                                    ? it.value().negate()
                                    : null;
                    if (value != null && value.bitLength() <= Long.SIZE && found.size() < MOST_CONSTANTS) {
                        found.addAll(List.of(value.subtract(BigInteger.ONE), value, value.add(BigInteger.ONE)));
                    }
                }));
        return found.stream().sorted().toList();
    }

    /** The same with no places in the text, so that expressions that read the same are equal. */
    public static Expr placeless(Expr expr) {
        List<Expr> parts = expr.parts().stream().map(Formulas::placeless).toList();
        return switch (expr) {
            case Expr.Numeral it -> new Expr.Numeral(it.value(), Span.NONE);
            case Expr.Truth it -> new Expr.Truth(it.value(), Span.NONE);
            case Expr.Variable it -> variable(it.name());
            case Expr.Element _, Expr.Indexing _ -> Expr.indexed(parts.getFirst(), parts.getLast(), Span.NONE);
            case Expr.Conditional _ -> new Expr.Conditional(parts.get(0), parts.get(1), parts.get(2), Span.NONE);
            case Expr.Quantifier it ->
                new Expr.Quantifier(
                        it.universal(),
                        (Expr.Variable) parts.get(0),
                        parts.get(1),
                        parts.get(2),
                        parts.get(3),
                        Span.NONE);
            case Expr.Call it -> new Expr.Call(it.name(), parts, Span.NONE);
            case Expr.Reference _ -> new Expr.Reference((Expr.Place) parts.getFirst(), Span.NONE);
            case Expr.ArrayLiteral _ -> new Expr.ArrayLiteral(parts, Span.NONE);
            case Expr.Length _ -> new Expr.Length(parts.getFirst(), Span.NONE);
            case Expr.Negation _ -> new Expr.Negation(parts.getFirst(), Span.NONE);
            case Expr.Not _ -> new Expr.Not(parts.getFirst(), Span.NONE);
            case Expr.Operation it -> new Expr.Operation(parts, it.operators(), it.groupsRight(), Span.NONE);
        };
    }

    public static String unusedName(String wanted, Collection<String> taken) {
        return Stream.concat(
                        Stream.of(wanted, "k", "j", "t"),
                        Stream.iterate(1, n -> n + 1).map(n -> wanted + n))
                .filter(it -> !taken.contains(it))
                .findFirst()
                .orElseThrow();
    }

    /** The same with each quantifier's name changed, if its body also has a variable that is written so. */
    public static Expr withoutClashes(Expr whole) {
        return Rewriter.bottomUp(whole, expr -> {
            if (!(expr instanceof Expr.Quantifier it)) {
                return expr;
            }
            String own = it.name().name();
            Set<String> others = new HashSet<>();
            it.walk(part -> {
                if (part instanceof Expr.Variable variable && !variable.name().equals(own)) {
                    others.add(Names.written(variable.name()));
                }
            });
            String name = unusedName(Names.written(own), others)
                    + own.substring(Names.written(own).length());
            return new Expr.Quantifier(
                    it.universal(),
                    new Expr.Variable(name, Span.NONE),
                    it.from(),
                    it.to(),
                    new Renaming(other -> other.equals(own) ? name : other).expression(it.body()),
                    Span.NONE);
        });
    }
}
