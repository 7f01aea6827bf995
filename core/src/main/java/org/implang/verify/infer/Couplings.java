package org.implang.verify.infer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Product;
import org.implang.verify.translation.Proposal;

/** Guesses at how the variables of two programs are related where their loops meet. */
final class Couplings {
    private static final int MOST_CROSSED = 12;
    private static final int MOST_IN_SUMS = 6;
    private static final int MOST_FACTORS = 4;

    private final Cut cut;
    private final Map<Symbol, Type> variables;
    private final Set<Proposal> found = new LinkedHashSet<>();

    private Couplings(Cut cut, Cut.View view) {
        this.cut = cut;
        this.variables = view.variables();
    }

    static Set<Proposal> at(Cut cut, Cut.View view, Scope first, Scope second, Set<Symbol> inputs) {
        Couplings couplings = new Couplings(cut, view);
        // Most pairs of loops never meet.
        couplings.add(new Expression.Truth(false, Span.NONE));
        List<Symbol> own = Stream.concat(first.symbols().stream(), inputs.stream())
                .distinct()
                .toList();
        List<Symbol> theirs = Stream.concat(second.symbols().stream(), inputs.stream())
                .distinct()
                .map(Product::primed)
                .toList();
        couplings.equalities(own, theirs);
        couplings.sums(couplings.integers(own), couplings.integers(theirs), factors(first, second));
        couplings.fromText(first, UnaryOperator.identity());
        couplings.fromText(second, Product::primed);
        return couplings.found;
    }

    private void equalities(List<Symbol> own, List<Symbol> theirs) {
        for (int i = 0; i < own.size(); i++) {
            for (int j = 0; j < theirs.size(); j++) {
                Symbol one = own.get(i);
                Symbol other = theirs.get(j);
                if ((one.name().equals(other.name()) && one.kind() == other.kind())
                        || (Math.max(i, j) < MOST_CROSSED
                                && variables.containsKey(one)
                                && variables.get(one) == variables.get(other))) {
                    found.add(new Proposal.Same(cut, one, other));
                }
            }
        }
    }

    private List<Expression> integers(List<Symbol> names) {
        return names.stream()
                .filter(it -> variables.get(it) == Type.INT)
                .limit(MOST_IN_SUMS)
                .map(Formulas::variable)
                .toList();
    }

    private static List<Expression> factors(Scope first, Scope second) {
        Set<Expression> factors = new LinkedHashSet<>();
        Stream.of(first, second)
                .forEach(scope -> Statement.walkExpressions(scope.body(), it -> {
                    if (it instanceof Expression.Numeral number
                            && number.value().bitLength() > 1) {
                        factors.add(number.placeless());
                    }
                }));
        return factors.stream().limit(MOST_FACTORS).toList();
    }

    /** One counts from 0 and the other from 1, or in larger steps, or downwards. */
    private void sums(List<Expression> own, List<Expression> theirs, List<Expression> factors) {
        for (List<List<Expression>> sides : List.of(List.of(own, theirs), List.of(theirs, own))) {
            for (Expression x : sides.getFirst()) {
                add(Formulas.of(x, Operator.GREATER_OR_EQUAL, Formulas.number(0)));
                for (Expression y : sides.getLast()) {
                    add(Formulas.of(x, Operator.EQUAL, Formulas.of(y, Operator.ADD, Formulas.number(1))));
                    factors.forEach(by -> add(Formulas.of(x, Operator.EQUAL, Formulas.of(by, Operator.MULTIPLY, y))));
                    sides.getFirst().stream()
                            .filter(z -> !z.equals(x))
                            .forEach(z -> add(Formulas.of(Formulas.of(x, Operator.ADD, y), Operator.EQUAL, z)));
                }
            }
        }
    }

    /** What a program has tested or computed on its way may still hold. */
    private void fromText(Scope scope, UnaryOperator<Symbol> named) {
        Statement.walk(scope.body(), statement -> {
            if (statement instanceof Statement.Assign it) {
                add(Formulas.of(it.target(), Operator.EQUAL, it.value())
                        .placeless()
                        .rename(named));
            } else if (statement instanceof Statement.Assert || !(statement instanceof Statement.Simple)) {
                statement.operands().stream()
                        .flatMap(it -> Formulas.conjuncts(it.placeless().rename(named)).stream())
                        .flatMap(it -> Stream.of(it, Formulas.not(it), Variations.weakened(it)))
                        .forEach(this::add);
            }
        });
    }

    private void add(Expression formula) {
        if (Product.isScalar(formula) && variables.keySet().containsAll(formula.symbols())) {
            found.add(new Proposal.Fact(cut, formula));
        }
    }
}
