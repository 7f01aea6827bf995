package org.implang.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;

/** Marks the arrays that {@linkplain Symbol#holdsTinyElements hold tiny elements}. It is a forecast: a write that does not fit widens the cells. */
final class TinyElements {
    private final Scope scope;

    /** For each array, those that copy elements from it, and so are tiny only if it is. */
    private final Map<Symbol, List<Symbol>> copiers = new HashMap<>();

    private final Deque<Symbol> refuted = new ArrayDeque<>();

    private TinyElements(Scope scope) {
        this.scope = scope;
    }

    static void mark(List<Command> body, Scope scope) {
        TinyElements pass = new TinyElements(scope);
        Command.walk(body, command -> {
            if (command instanceof Command.DeclareSized sized) {
                pass.symbol(sized.variable()).tiny = true;
            }
        });
        Command.walk(body, pass::visit);
        scope.symbols().stream().filter(symbol -> !symbol.tiny).forEach(pass.refuted::add);
        while (!pass.refuted.isEmpty()) {
            Symbol symbol = pass.refuted.pop();
            symbol.tiny = false;
            pass.refuted.addAll(Objects.requireNonNullElse(pass.copiers.remove(symbol), List.of()));
        }
    }

    private Symbol symbol(Expr.Place place) {
        return scope.symbol(place.variable().name());
    }

    private void visit(Command command) {
        if (command instanceof Command.Simple simple && !(simple instanceof Command.DeclareSized)) {
            for (Expr.Place target : simple.targets()) {
                if (!(simple instanceof Command.Assign assign
                        && target instanceof Expr.Element
                        && isTiny(assign.value(), symbol(target)))) {
                    refuted.add(symbol(target));
                }
            }
            // An array that is passed on whole may be written to out of sight, and its cells should be like those of
            // the others there.
            for (Expr expr : simple instanceof Command.Print ? List.<Expr>of() : simple.expressions()) {
                escapes(expr);
            }
        } else {
            command.expressions().stream().filter(Expr::holdsCall).forEach(this::escapes);
        }
    }

    private void escapes(Expr expr) {
        switch (expr) {
            case Expr.Variable variable -> refuted.add(symbol(variable));
            case Expr.Reference reference -> refuted.add(symbol(reference.place()));
            case Expr.Element element -> element.indices().forEach(this::escapes);
            case Expr.Length length when length.array() instanceof Expr.Variable -> {}
            default -> expr.parts().forEach(this::escapes);
        }
    }

    private boolean isTiny(Expr value, Symbol into) {
        return switch (value) {
            case Expr.Numeral numeral -> numeral.value().bitLength() < Byte.SIZE;
            case Expr.Negation negation ->
                negation.operand() instanceof Expr.Numeral && isTiny(negation.operand(), into);
            case Expr.Conditional choice -> isTiny(choice.whenTrue(), into) && isTiny(choice.whenFalse(), into);
            case Expr.Element element ->
                copiers.computeIfAbsent(symbol(element), _ -> new ArrayList<>()).add(into);
            case Expr.Operation chain ->
                !chain.groupsRight()
                        && chain.operators().getLast() == Operator.REMAINDER
                        && chain.operands().getLast() instanceof Expr.Numeral
                        && isTiny(chain.operands().getLast(), into);
            default -> false;
        };
    }
}
