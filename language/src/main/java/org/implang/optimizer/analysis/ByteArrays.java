package org.implang.optimizer.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;

/** Finds the arrays to which the text writes nothing that could need more than 8 bits. It is a forecast: a write that does not fit widens the cells. */
public final class ByteArrays {

    /** For each array, those that copy elements from it, and so are tiny only if it is. */
    private final Map<Symbol, List<Symbol>> copiers = new HashMap<>();

    private final Deque<Symbol> refuted = new ArrayDeque<>();

    private ByteArrays() {}

    public static Set<Symbol> of(List<Statement> body) {
        Set<Symbol> tiny = new HashSet<>();
        Statement.walk(body, statement -> {
            if (statement instanceof Statement.DeclareArray it && it.type() != null) {
                tiny.add(it.variable().symbol());
            }
        });
        ByteArrays pass = new ByteArrays();
        Statement.walk(tiny.isEmpty() ? List.of() : body, pass::visit);
        pass.copiers.keySet().stream().filter(it -> !tiny.contains(it)).forEach(pass.refuted::add);
        while (!pass.refuted.isEmpty()) {
            Symbol symbol = pass.refuted.pop();
            tiny.remove(symbol);
            pass.refuted.addAll(Objects.requireNonNullElse(pass.copiers.remove(symbol), List.of()));
        }
        return tiny;
    }

    private void visit(Statement command) {
        if (command instanceof Statement.Simple simple
                && !(simple instanceof Statement.DeclareArray it && it.type() != null)) {
            for (Expression.Place target : simple.targets()) {
                if (!(simple instanceof Statement.Assign assign
                        && target instanceof Expression.Element
                        && isTiny(assign.value(), target.symbol()))) {
                    refuted.add(target.symbol());
                }
            }
            // An array that is passed on whole may be written to out of sight, and its cells should be like those of
            // the others there.
            for (Expression expr : simple instanceof Statement.Print ? List.<Expression>of() : simple.expressions()) {
                escapes(expr);
            }
        } else {
            command.expressions().stream().filter(Expression::holdsCall).forEach(this::escapes);
        }
    }

    private void escapes(Expression expr) {
        switch (expr) {
            case Expression.Variable variable -> refuted.add(variable.symbol());
            case Expression.Reference reference -> refuted.add(reference.place().symbol());
            case Expression.Element element -> element.indices().forEach(this::escapes);
            case Expression.Length length when length.array() instanceof Expression.Variable -> {}
            default -> expr.parts().forEach(this::escapes);
        }
    }

    private boolean isTiny(Expression value, Symbol into) {
        return switch (value) {
            case Expression.Numeral numeral -> numeral.value().bitLength() < Byte.SIZE;
            case Expression.Negation negation ->
                negation.operand() instanceof Expression.Numeral && isTiny(negation.operand(), into);
            case Expression.Conditional choice -> isTiny(choice.whenTrue(), into) && isTiny(choice.whenFalse(), into);
            case Expression.Element element ->
                copiers.computeIfAbsent(element.symbol(), _ -> new ArrayList<>())
                        .add(into);
            case Expression.Binary pair ->
                pair.operator() == Operator.REMAINDER
                        && pair.right() instanceof Expression.Numeral
                        && isTiny(pair.right(), into);
            default -> false;
        };
    }
}
