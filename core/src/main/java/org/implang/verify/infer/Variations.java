package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.conditions.Cut;
import org.implang.verify.conditions.Formulas;

/** Guesses made from the program's own formulas, as a course teaches it: "replace a constant by a variable", "say what is left to do". */
final class Variations {
    private static final Expression ONE = Formulas.number(1);

    private final Cut.View view;
    private final List<Expression> counters;

    /** What the program claims or assumes, and the parts of that. */
    private final Set<Expression> claims = new LinkedHashSet<>();

    private final Set<Expression> tests = new LinkedHashSet<>();
    private final List<Statement.Assign> assignments = new ArrayList<>();

    /** Maps a variable that the loop leaves alone to one that starts as its copy and then changes. */
    private final Map<Symbol, Symbol> copies = new HashMap<>();

    private final List<Expression> found = new ArrayList<>();

    private Variations(Cut.View view) {
        this.view = view;
        this.counters = view.variables().entrySet().stream()
                .filter(it -> it.getValue() == Type.INT && view.changing().contains(it.getKey()))
                .map(it -> Formulas.variable(it.getKey()))
                .toList();
    }

    static List<Expression> of(Program program, Cut cut, Cut.View view) {
        Variations variations = new Variations(view);
        view.changing().stream()
                .filter(it -> view.variables().containsKey(it.old()))
                .forEach(it -> variations.copies.put(it.old(), it));
        program.bodies()
                .forEach(body -> Statement.walk(
                        body, command -> variations.gather(command, cut.span().contains(command.span()))));
        return variations.all();
    }

    private void gather(Statement command, boolean inside) {
        switch (command) {
            case Statement.Assert it -> parts(it.condition(), claims);
            case Statement.If _, Statement.Loop _ ->
                command.expressions().forEach(it -> parts(it, inside ? tests : claims));
            // A step such as `i++` is no equation worth trying.
            case Statement.Assign it
            when it.origin() == null -> {
                copy(it.value(), it.target());
                if (inside || view.changing().contains(it.target().symbol())) {
                    assignments.add(it);
                }
            }
            case Statement.Declare it -> gather(new Statement.Assign(it.variable(), it.value(), it.span()), inside);
            default -> {}
        }
    }

    private void parts(Expression formula, Set<Expression> into) {
        Expression plain = formula.placeless();
        boolean connects = plain instanceof Expression.Not
                || plain instanceof Expression.Conditional
                || plain instanceof Expression.Logic;
        if (Formulas.conjuncts(plain).size() == 1) {
            into.add(plain);
        }
        if (plain instanceof Expression.Binary it && it.operator() == Operator.EQUAL) {
            copy(it.left(), it.right());
            copy(it.right(), it.left());
        }
        plain.parts().stream()
                .filter(it -> connects || it instanceof Expression.Quantifier)
                .forEach(it -> parts(it, into));
    }

    private void copy(Expression from, Expression to) {
        if (from instanceof Expression.Variable source
                && to instanceof Expression.Variable target
                && !view.changing().contains(source.symbol())
                && view.changing().contains(target.symbol())) {
            copies.putIfAbsent(source.symbol(), target.symbol());
        }
    }

    private List<Expression> all() {
        List<Expression> goals = claims.stream().flatMap(this::withResults).toList();
        List<Expression> flags = view.variables().entrySet().stream()
                .filter(it -> it.getValue() == Type.BOOL)
                .map(it -> Formulas.variable(it.getKey()))
                .toList();
        List<Expression> cases = Stream.concat(tests.stream(), flags.stream())
                .flatMap(it -> Stream.of(it, Formulas.not(it)))
                .collect(Collectors.toCollection(ArrayList::new));
        // The likeliest come first, since only so many are kept.
        found.addAll(goals);
        goals.forEach(this::leftToDo);
        cases.stream().map(Variations::weakened).forEach(found::add);
        found.addAll(cases);
        for (Statement.Assign it : assignments) {
            Expression same =
                    Formulas.of(it.target(), Operator.EQUAL, it.value()).placeless();
            found.add(same);
            if (it.target() instanceof Expression.Variable
                    && it.value().symbols().isEmpty()) {
                cases.add(same);
            }
            if (it.target() instanceof Expression.Element) {
                filled(same, it.target().indices().getFirst());
            }
        }
        for (Expression goal : goals) {
            found.addAll(List.of(Formulas.not(goal), weakened(goal)));
            progress(goal).forEach(found::add);
        }
        ofElements();
        for (Expression goal : goals) {
            for (Expression split : cases) {
                found.add(Formulas.chain(Operator.OR, List.of(split, goal)));
                if (goal instanceof Expression.Quantifier
                        && !Collections.disjoint(
                                split.symbols(),
                                flags.stream()
                                        .flatMap(it -> it.symbols().stream())
                                        .toList())) {
                    progress(goal).forEach(it -> found.add(Formulas.chain(Operator.OR, List.of(split, it))));
                }
            }
        }
        return found;
    }

    /** What is said of the result may be said of the variable that it will be. */
    private Stream<Expression> withResults(Expression claim) {
        return !claim.symbols().contains(Symbol.RESULT) || view.variables().containsKey(Symbol.RESULT)
                ? Stream.of(claim)
                : view.changing().stream()
                        .map(it -> replaced(claim, Formulas.variable(Symbol.RESULT), Formulas.variable(it)));
    }

    /** {@code i < n} is false at last, but {@code i <= n} still holds. */
    private static Expression weakened(Expression test) {
        if (!(test instanceof Expression.Binary it) || !it.operator().isComparison()) {
            return test;
        }
        Expression left = it.left();
        Expression right = it.right();
        return switch (it.operator()) {
            case LESS -> Formulas.of(left, Operator.LESS_OR_EQUAL, right);
            case GREATER -> Formulas.of(left, Operator.GREATER_OR_EQUAL, right);
            case LESS_OR_EQUAL -> Formulas.of(left, Operator.LESS_OR_EQUAL, Formulas.of(right, Operator.ADD, ONE));
            case GREATER_OR_EQUAL ->
                Formulas.of(Formulas.of(left, Operator.ADD, ONE), Operator.GREATER_OR_EQUAL, right);
            default -> test;
        };
    }

    private Stream<Expression> positions() {
        return counters.stream()
                .flatMap(it ->
                        Stream.of(it, Formulas.of(it, Operator.ADD, ONE), Formulas.of(it, Operator.SUBTRACT, ONE)));
    }

    /** Guesses that say the goal holds up to the loop's counter, as in the usual way to find an invariant. */
    private Stream<Expression> progress(Expression goal) {
        Set<Expression> limits = new LinkedHashSet<>();
        goal.walk(part -> {
            if (part instanceof Expression.Length
                    || (part instanceof Expression.Numeral it && it.value().bitLength() > 2)
                    || (part instanceof Expression.Variable it
                            && view.variables().get(it.symbol()) == Type.INT
                            && !view.changing().contains(it.symbol()))) {
                limits.add(part);
            }
        });
        Stream<Expression> ranges = !(goal instanceof Expression.Quantifier it)
                ? Stream.empty()
                : positions()
                        .flatMap(at -> Stream.of(
                                new Expression.Quantifier(
                                        it.universal(), it.variable(), it.from(), at, it.body(), Span.NONE),
                                new Expression.Quantifier(
                                        it.universal(), it.variable(), at, it.to(), it.body(), Span.NONE)));
        return Stream.concat(
                        ranges, limits.stream().flatMap(limit -> positions().map(at -> replaced(goal, limit, at))))
                .flatMap(it -> it instanceof Expression.Quantifier ? Stream.of(it, Formulas.not(it)) : Stream.of(it));
    }

    /** For {@code x == f(n)}: what has been done, together with {@code f} of what is left, is {@code f(n)}. */
    private void leftToDo(Expression goal) {
        if (goal instanceof Expression.Binary it && it.operator() == Operator.EQUAL) {
            for (Expression whole : it.parts()) {
                Expression left = whole.rename(name -> copies.getOrDefault(name, name));
                if (!left.equals(whole)) {
                    found.add(Formulas.of(left, Operator.EQUAL, whole));
                    counters.forEach(done -> Stream.of(Operator.ADD, Operator.MULTIPLY)
                            .forEach(with ->
                                    found.add(Formulas.of(Formulas.of(done, with, left), Operator.EQUAL, whole))));
                }
            }
        }
    }

    /** What {@code a[i] = e} has done for the indices that it has passed. */
    private void filled(Expression equation, Expression index) {
        Expression.Variable k = bound();
        if (index instanceof Expression.Variable counter) {
            Stream.of(0, 1)
                    .forEach(from -> found.add(new Expression.Quantifier(
                            true,
                            k,
                            Formulas.number(from),
                            Formulas.variable(counter.symbol()),
                            replaced(equation, Formulas.variable(counter.symbol()), k),
                            Span.NONE)));
        }
    }

    /** Elements that serve as indices need bounds, and rows need lengths. */
    private void ofElements() {
        Expression.Variable k = bound();
        view.variables().forEach((name, type) -> {
            Expression.Variable array = new Expression.Variable(name, Span.NONE);
            Expression element = new Expression.Element(array, k, Span.NONE);
            Stream<Expression> sizes = Formulas.scalars(view.variables()).stream();
            Stream<Expression> bodies = !view.changing().contains(name) || !type.isArray() || type == Type.BOOL_ARRAY
                    ? Stream.empty()
                    : type.depth() > 1
                            ? sizes.map(
                                    it -> Formulas.of(new Expression.Length(element, Span.NONE), Operator.EQUAL, it))
                            : Stream.concat(
                                    Stream.of(Formulas.of(element, Operator.GREATER_OR_EQUAL, Formulas.number(0))),
                                    sizes.map(it -> Formulas.of(element, Operator.LESS, it)));
            bodies.forEach(body -> found.add(new Expression.Quantifier(
                    true, k, Formulas.number(0), new Expression.Length(array, Span.NONE), body, Span.NONE)));
        });
    }

    private Expression.Variable bound() {
        return new Expression.Variable(
                Symbol.of(
                        Formulas.unusedName(
                                "k",
                                view.variables().keySet().stream()
                                        .map(Symbol::text)
                                        .toList()),
                        Symbol.Kind.BOUND),
                Span.NONE);
    }

    private static Expression replaced(Expression whole, Expression part, Expression by) {
        return whole.rewrite(it -> it.equals(part) ? by : it);
    }
}
