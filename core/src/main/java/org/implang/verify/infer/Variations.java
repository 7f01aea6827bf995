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
import org.implang.syntax.Command;
import org.implang.syntax.Contract;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Names;
import org.implang.syntax.Operator;
import org.implang.syntax.Renaming;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.syntax.Type;
import org.implang.verify.conditions.Cut;
import org.implang.verify.conditions.Formulas;

/** Guesses made from the program's own formulas, as a course teaches it: "replace a constant by a variable", "say what is left to do". */
final class Variations {
    private static final Expr ONE = Formulas.number(1);

    private final Cut.View view;
    private final List<Expr> counters;

    /** What the program claims or assumes, and the parts of that. */
    private final Set<Expr> claims = new LinkedHashSet<>();

    private final Set<Expr> tests = new LinkedHashSet<>();
    private final List<Command.Assign> assignments = new ArrayList<>();

    /** For a variable that stays, one that starts as its copy and changes. */
    private final Map<String, String> copies = new HashMap<>();

    private final List<Expr> found = new ArrayList<>();

    private Variations(Cut.View view) {
        this.view = view;
        this.counters = view.variables().entrySet().stream()
                .filter(it -> it.getValue() == Type.INT && view.changing().contains(it.getKey()))
                .map(it -> Formulas.variable(it.getKey()))
                .toList();
    }

    static List<Expr> of(SyntaxTree program, Cut cut, Cut.View view) {
        Variations variations = new Variations(view);
        view.changing().stream()
                .filter(it -> view.variables().containsKey(Contract.old(it)))
                .forEach(it -> variations.copies.put(Contract.old(it), it));
        program.bodies()
                .forEach(body -> Command.walk(
                        body, command -> variations.gather(command, cut.span().contains(command.span()))));
        return variations.all();
    }

    private void gather(Command command, boolean inside) {
        switch (command) {
            case Command.Assert it -> parts(it.condition(), claims);
            case Command.If _, Command.Loop _ ->
                command.expressions().forEach(it -> parts(it, inside ? tests : claims));
            case Command.Assign it -> {
                copy(it.value(), it.target());
                if (inside || view.changing().contains(it.target().variable().name())) {
                    assignments.add(it);
                }
            }
            case Command.Declare it -> gather(new Command.Assign(it.variable(), it.initial(), it.span()), inside);
            default -> {}
        }
    }

    private void parts(Expr formula, Set<Expr> into) {
        Expr plain = Formulas.placeless(formula);
        boolean connects = plain instanceof Expr.Not
                || plain instanceof Expr.Conditional
                || (plain instanceof Expr.Operation it
                        && it.operators().getFirst().isLogical());
        if (Formulas.conjuncts(plain).size() == 1) {
            into.add(plain);
        }
        if (plain instanceof Expr.Operation it && it.operators().equals(Operator.EQUAL.alone())) {
            copy(it.operands().getFirst(), it.operands().getLast());
            copy(it.operands().getLast(), it.operands().getFirst());
        }
        plain.parts().stream()
                .filter(it -> connects || it instanceof Expr.Quantifier)
                .forEach(it -> parts(it, into));
    }

    private void copy(Expr from, Expr to) {
        if (from instanceof Expr.Variable source
                && to instanceof Expr.Variable target
                && !view.changing().contains(source.name())
                && view.changing().contains(target.name())) {
            copies.putIfAbsent(source.name(), target.name());
        }
    }

    private List<Expr> all() {
        List<Expr> goals = claims.stream().flatMap(this::withResults).toList();
        List<Expr> flags = view.variables().entrySet().stream()
                .filter(it -> it.getValue() == Type.BOOL)
                .map(it -> Formulas.variable(it.getKey()))
                .toList();
        List<Expr> cases = Stream.concat(tests.stream(), flags.stream())
                .flatMap(it -> Stream.of(it, Formulas.not(it)))
                .collect(Collectors.toCollection(ArrayList::new));
        // The likeliest come first, since only so many are kept.
        found.addAll(goals);
        goals.forEach(this::leftToDo);
        cases.stream().map(Variations::weakened).forEach(found::add);
        found.addAll(cases);
        for (Command.Assign it : assignments) {
            Expr same = Formulas.placeless(Formulas.of(it.target(), Operator.EQUAL, it.value()));
            found.add(same);
            if (it.target() instanceof Expr.Variable && it.value().names().isEmpty()) {
                cases.add(same);
            }
            if (it.target() instanceof Expr.Element) {
                filled(same, it.target().indices().getFirst());
            }
        }
        for (Expr goal : goals) {
            found.addAll(List.of(Formulas.not(goal), weakened(goal)));
            progress(goal).forEach(found::add);
        }
        ofElements();
        for (Expr goal : goals) {
            for (Expr split : cases) {
                found.add(Formulas.chain(Operator.OR, List.of(split, goal)));
                if (goal instanceof Expr.Quantifier
                        && !Collections.disjoint(
                                split.names(),
                                flags.stream()
                                        .flatMap(it -> it.names().stream())
                                        .toList())) {
                    progress(goal).forEach(it -> found.add(Formulas.chain(Operator.OR, List.of(split, it))));
                }
            }
        }
        return found;
    }

    /** What is said of the result may be said of the variable that it will be. */
    private Stream<Expr> withResults(Expr claim) {
        return !claim.names().contains(Contract.RESULT) || view.variables().containsKey(Contract.RESULT)
                ? Stream.of(claim)
                : view.changing().stream()
                        .map(it -> replaced(claim, Formulas.variable(Contract.RESULT), Formulas.variable(it)));
    }

    /** {@code i < n} is false at last, but {@code i <= n} still holds. */
    private static Expr weakened(Expr test) {
        if (!(test instanceof Expr.Operation it) || it.level() != Level.COMPARISON) {
            return test;
        }
        Expr left = it.operands().getFirst();
        Expr right = it.operands().getLast();
        return switch (it.operators().getFirst()) {
            case LESS -> Formulas.of(left, Operator.LESS_OR_EQUAL, right);
            case GREATER -> Formulas.of(left, Operator.GREATER_OR_EQUAL, right);
            case LESS_OR_EQUAL -> Formulas.of(left, Operator.LESS_OR_EQUAL, Formulas.of(right, Operator.ADD, ONE));
            case GREATER_OR_EQUAL ->
                Formulas.of(Formulas.of(left, Operator.ADD, ONE), Operator.GREATER_OR_EQUAL, right);
            default -> test;
        };
    }

    private Stream<Expr> positions() {
        return counters.stream()
                .flatMap(it ->
                        Stream.of(it, Formulas.of(it, Operator.ADD, ONE), Formulas.of(it, Operator.SUBTRACT, ONE)));
    }

    /** The goal as far as the loop has got. */
    private Stream<Expr> progress(Expr goal) {
        Set<Expr> limits = new LinkedHashSet<>();
        goal.walk(part -> {
            if (part instanceof Expr.Length
                    || (part instanceof Expr.Numeral it && it.value().bitLength() > 2)
                    || (part instanceof Expr.Variable it
                            && view.variables().get(it.name()) == Type.INT
                            && !view.changing().contains(it.name()))) {
                limits.add(part);
            }
        });
        Stream<Expr> ranges = !(goal instanceof Expr.Quantifier it)
                ? Stream.empty()
                : positions()
                        .flatMap(at -> Stream.of(
                                new Expr.Quantifier(it.universal(), it.name(), it.from(), at, it.body(), Span.NONE),
                                new Expr.Quantifier(it.universal(), it.name(), at, it.to(), it.body(), Span.NONE)));
        return Stream.concat(
                        ranges, limits.stream().flatMap(limit -> positions().map(at -> replaced(goal, limit, at))))
                .flatMap(it -> it instanceof Expr.Quantifier ? Stream.of(it, Formulas.not(it)) : Stream.of(it));
    }

    /** For {@code x == f(n)}: what has been done, together with {@code f} of what is left, is {@code f(n)}. */
    private void leftToDo(Expr goal) {
        if (goal instanceof Expr.Operation it && it.operators().equals(Operator.EQUAL.alone())) {
            for (Expr whole : it.operands()) {
                Expr left = new Renaming(name -> copies.getOrDefault(name, name)).expression(whole);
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
    private void filled(Expr equation, Expr index) {
        Expr.Variable k = bound();
        if (index instanceof Expr.Variable counter) {
            Stream.of(0, 1)
                    .forEach(from -> found.add(new Expr.Quantifier(
                            true,
                            k,
                            Formulas.number(from),
                            Formulas.variable(counter.name()),
                            replaced(equation, Formulas.variable(counter.name()), k),
                            Span.NONE)));
        }
    }

    /** Elements that serve as indices need bounds, and rows need lengths. */
    private void ofElements() {
        Expr.Variable k = bound();
        view.variables().forEach((name, type) -> {
            Expr.Variable array = new Expr.Variable(name, Span.NONE);
            Expr element = new Expr.Element(array, k, Span.NONE);
            Stream<Expr> sizes = Formulas.scalars(view.variables()).stream();
            Stream<Expr> bodies = !view.changing().contains(name) || !type.isArray() || type == Type.BOOL_ARRAY
                    ? Stream.empty()
                    : type.depth() > 1
                            ? sizes.map(it -> Formulas.of(new Expr.Length(element, Span.NONE), Operator.EQUAL, it))
                            : Stream.concat(
                                    Stream.of(Formulas.of(element, Operator.GREATER_OR_EQUAL, Formulas.number(0))),
                                    sizes.map(it -> Formulas.of(element, Operator.LESS, it)));
            bodies.forEach(body -> found.add(new Expr.Quantifier(
                    true, k, Formulas.number(0), new Expr.Length(array, Span.NONE), body, Span.NONE)));
        });
    }

    private Expr.Variable bound() {
        return new Expr.Variable(
                Names.temporary(Formulas.unusedName("k", view.variables().keySet()), "bound"), Span.NONE);
    }

    private static Expr replaced(Expr whole, Expr part, Expr by) {
        return part instanceof Expr.Variable from && by instanceof Expr.Variable to
                ? new Renaming(name -> name.equals(from.name()) ? to.name() : name).expression(whole)
                : Rewriter.bottomUp(whole, it -> it.equals(part) ? by : it);
    }
}
