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
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Problem;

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
        this.counters = ProgramText.counters(view);
    }

    /** The further goals are treated like the program's own claims. */
    static List<Expression> of(Problem problem, Cut cut, Cut.View view, List<Expression> furtherGoals) {
        Program program = problem.program();
        Variations variations = new Variations(view);
        view.changing().stream()
                .filter(it -> view.variables().containsKey(it.old()))
                .forEach(it -> variations.copies.put(it.old(), it));
        program.bodies()
                .forEach(body -> Statement.walk(
                        body, command -> variations.gather(command, cut.span().contains(command.span()))));
        variations.claims.addAll(furtherGoals);
        Statement.Loop loop = ProgramText.loopAt(program, cut);
        if (loop != null && problem.isTotal()) {
            // A loop may end because some state, once reached, fails its test.
            variations.claims.add(Formulas.not(loop.condition().placeless()));
        }
        if (problem.forgetsAtLoops()) {
            variations.frame(program.scope(view.function()).body());
        }
        return variations.all();
    }

    /** Where a loop forgets all, its invariant must also carry what earlier assignments and tests have established. */
    private void frame(List<Statement> body) {
        Statement.walk(body, command -> {
            if (command instanceof Statement.Assign it) {
                found.add(Formulas.of(it.target(), Operator.EQUAL, it.value()).placeless());
            } else if (command instanceof Statement.DeclareArray it && it.type() != null) {
                found.add(Formulas.of(
                                new Expression.Length(it.variable(), Span.NONE),
                                Operator.EQUAL,
                                it.sizes().getFirst())
                        .placeless());
            } else if (command instanceof Statement.If || command instanceof Statement.Loop) {
                command.operands().forEach(it -> found.addAll(Formulas.conjuncts(Formulas.not(it.placeless()))));
            }
        });
    }

    private void gather(Statement command, boolean inside) {
        switch (command) {
            case Statement.Assert it -> parts(it.condition(), claims);
            case Statement.Branching _, Statement.Loop _ ->
                command.expressions().stream()
                        .filter(it -> !it.span().isEmpty())
                        .forEach(it -> parts(it, inside ? tests : claims));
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
        List<Expression> starts = new ArrayList<>();
        // The likeliest come first, since only so many are kept.
        found.addAll(goals);
        goals.forEach(this::leftToDo);
        goals.stream()
                .filter(Expression.Quantifier.class::isInstance)
                .flatMap(this::stretches)
                .forEach(found::add);
        goals.forEach(this::withRest);
        goals.forEach(this::beforeTheEnd);
        goals.forEach(this::forOtherVariables);
        cases.stream().map(Variations::weakened).forEach(found::add);
        found.addAll(cases);
        for (Statement.Assign it : assignments) {
            Expression same =
                    Formulas.of(it.target(), Operator.EQUAL, it.value()).placeless();
            found.add(same);
            if (it.target() instanceof Expression.Variable
                    && it.value().symbols().isEmpty()) {
                cases.add(same);
                starts.add(same);
            }
            if (it.target() instanceof Expression.Element) {
                filled(same, it.target().indices().getFirst());
            }
        }
        // A counter stays within its bound, unless the loop has had no turn.
        for (Expression test : tests) {
            starts.forEach(start -> found.add(Formulas.chain(Operator.OR, List.of(start, weakened(test)))));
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
                        .map(it ->
                                ProgramText.replaced(claim, Formulas.variable(Symbol.RESULT), Formulas.variable(it)));
    }

    /** {@code i < n} is false at last, but {@code i <= n} still holds. */
    static Expression weakened(Expression test) {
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

    /** A quantified goal for the indices that a counter has passed, and for those that it has not. */
    private Stream<Expression> stretches(Expression goal) {
        return !(goal instanceof Expression.Quantifier it)
                ? Stream.empty()
                : Stream.of(0, 1, -1)
                        .flatMap(step -> counters.stream()
                                .map(at -> Polynomial.of(at).plus(step).expression()))
                        .flatMap(at -> Stream.of(
                                new Expression.Quantifier(
                                        it.universal(), it.variable(), it.from(), at, it.body(), Span.NONE),
                                new Expression.Quantifier(
                                        it.universal(), it.variable(), at, it.to(), it.body(), Span.NONE)));
    }

    /** What is claimed of a sum, such as that of the digits, may hold all along of the sum so far together with what is left. */
    private void withRest(Expression goal) {
        for (Expression sum : goal instanceof Expression.Binary ? counters : List.<Expression>of()) {
            for (Expression rest : counters) {
                if (goal.symbols().containsAll(sum.symbols()) && Collections.disjoint(goal.symbols(), rest.symbols())) {
                    found.add(ProgramText.replaced(goal, sum, Formulas.of(sum, Operator.ADD, rest)));
                }
            }
        }
    }

    /** The two sides of the loop's test are equal at last. Until then, what is claimed of one may hold of the other. */
    private void beforeTheEnd(Expression goal) {
        for (Expression test : tests) {
            if (test instanceof Expression.Binary it
                    && it.operator().isComparison()
                    && !(goal instanceof Expression.Quantifier)) {
                found.add(ProgramText.replaced(goal, it.left(), it.right()));
                found.add(ProgramText.replaced(goal, it.right(), it.left()));
            }
        }
    }

    /** For {@code x == f(n)}: other variables may hold other values of {@code f}, as with Fibonacci numbers. */
    private void forOtherVariables(Expression goal) {
        if (goal instanceof Expression.Binary it && it.operator() == Operator.EQUAL && goal.holdsCall()) {
            for (Expression call :
                    it.parts().stream().filter(Expression::holdsCall).toList()) {
                progress(call)
                        .forEach(value ->
                                counters.forEach(holder -> found.add(Formulas.of(holder, Operator.EQUAL, value))));
            }
        }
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
        return Stream.concat(
                        stretches(goal),
                        limits.stream().flatMap(limit -> positions().map(at -> ProgramText.replaced(goal, limit, at))))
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
        Expression.Variable k = ProgramText.bound(view);
        if (index instanceof Expression.Variable counter) {
            Stream.of(0, 1)
                    .forEach(from -> found.add(new Expression.Quantifier(
                            true,
                            k,
                            Formulas.number(from),
                            Formulas.variable(counter.symbol()),
                            ProgramText.replaced(equation, Formulas.variable(counter.symbol()), k),
                            Span.NONE)));
        }
    }

    /** Elements that serve as indices need bounds, and rows need lengths. */
    private void ofElements() {
        Expression.Variable k = ProgramText.bound(view);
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
}
