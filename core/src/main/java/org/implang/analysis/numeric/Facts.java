package org.implang.analysis.numeric;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Writes what an {@link AbstractState} says of the variables that are in view at a place. */
final class Facts {
    private final List<Symbol> symbols;
    private final ValueDomain domain;

    /** Where each local variable is in view. */
    private final Map<Symbol, Span> reach = new HashMap<>();

    Facts(Scope scope, ValueDomain domain, Predicate<String> shown) {
        this.domain = domain;
        this.symbols = scope.symbols().stream()
                .filter(it -> (it.is(Symbol.Kind.VARIABLE) || it.is(Symbol.Kind.LOCAL)) && shown.test(it.name()))
                .toList();
        Map<Symbol, Integer> ends = new HashMap<>();
        Statement.walk(scope.body(), statement -> {
            (statement instanceof Derived.Block it
                            ? it.locals()
                            : statement instanceof Derived.Let it
                                    ? List.of(it.binding().target().symbol())
                                    : List.<Symbol>of())
                    .forEach(it -> ends.put(it, statement.span().end()));
            statement.targets().stream()
                    .map(Expression.Place::symbol)
                    .filter(ends::containsKey)
                    .forEach(it ->
                            reach.putIfAbsent(it, new Span(statement.span().end(), ends.getOrDefault(it, 0))));
        });
    }

    /** As conditions of {@code imp}, or else as the book writes them. */
    List<String> of(AbstractState state, int offset, boolean asConditions) {
        Map<String, Symbol> inView = new LinkedHashMap<>();
        symbols.stream().filter(it -> !it.isTemporary()).forEach(it -> inView.put(it.name(), it));
        symbols.stream()
                .filter(it -> reach.containsKey(it) && reach.get(it).contains(new Span(offset, offset)))
                .forEach(it -> inView.put(it.name(), it));
        List<String> facts = new ArrayList<>();
        List<Symbol> related = new ArrayList<>();
        inView.forEach((name, symbol) -> {
            Shape shape = state.shape(symbol);
            add(name, "", shape, asConditions, facts);
            if (shape != null && state.relations().variables().contains(symbol)) {
                related.add(symbol);
            }
        });
        for (int i = 0; i < related.size(); i++) {
            for (Symbol other : related.subList(i + 1, related.size())) {
                addRelation(related.get(i), "-", other, state, asConditions, facts);
                addRelation(related.get(i), "+", other, state, asConditions, facts);
            }
        }
        return facts;
    }

    private void add(
            String subject, String quantifiers, @Nullable Shape shape, boolean asConditions, List<String> facts) {
        if (shape == null || shape.range().isEmpty()) {
            return;
        }
        String measured = shape.isArray() ? "len(" + subject + ")" : subject;
        if (!(shape.isArray() ? Range.NATURAL : Range.ALL).isWithin(shape.range())) {
            facts.addAll(
                    asConditions
                            ? domain.conditions(measured, shape.range()).stream()
                                    .map(it -> quantifiers + it)
                                    .toList()
                            : List.of(domain.text(measured, shape.range())));
        }
        if (shape.element() != null) {
            String index = Formulas.unusedName("k", List.of(subject.split("[\\[\\]]+", -1)));
            add(
                    subject + "[" + (asConditions ? index : "*") + "]",
                    quantifiers + "forall " + index + " in 0..len(" + subject + "): ",
                    shape.element(),
                    asConditions,
                    facts);
        }
    }

    /** Only the bounds that do not follow from those of the two variables. */
    private void addRelation(
            Symbol one, String sign, Symbol other, AbstractState state, boolean asConditions, List<String> facts) {
        Linear form = sign.equals("+")
                ? Linear.of(one).plus(Linear.of(other))
                : Linear.of(one).minus(Linear.of(other));
        Range known = state.range(form);
        Range implied = form.range(it -> state.range(Linear.of(it)));
        Range own = known.single() != null && implied.single() == null
                ? known
                : Range.of(
                        Objects.equals(known.least(), implied.least()) ? null : known.least(),
                        Objects.equals(known.most(), implied.most()) ? null : known.most());
        String subject = measure(one, state) + " " + sign + " " + measure(other, state);
        if (!own.equals(Range.ALL) && !own.isEmpty()) {
            facts.addAll(asConditions ? own.conditions(subject) : List.of(domain.text(subject, known)));
        }
    }

    private static String measure(Symbol variable, AbstractState state) {
        return Objects.requireNonNull(state.shape(variable)).isArray()
                ? "len(" + variable.name() + ")"
                : variable.name();
    }
}
