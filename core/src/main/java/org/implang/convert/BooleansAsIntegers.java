package org.implang.convert;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.implang.program.Unparser;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;

/**
 * Spells out where {@code rcl} reads a boolean variable as 1 or 0. No expression of {@code imp} does that, so an
 * assignment becomes an {@code if}, and a comparison becomes two that the variable chooses between.
 */
final class BooleansAsIntegers {
    /** Each boolean doubles the text. */
    private static final int MOST_IN_ONE_PLACE = 6;

    /** The names that are ever given a boolean. No others need following. */
    private final Set<String> followed = new HashSet<>();

    /** The types that each of them may have at the point that has been reached. */
    private final Map<String, Set<Type>> types = new HashMap<>();

    /** The earlier types of the names that the current block has assigned. */
    private Map<String, Set<Type>> overwritten = new HashMap<>();

    private BooleansAsIntegers() {}

    static List<Command> spellOut(List<Command> program) {
        BooleansAsIntegers pass = new BooleansAsIntegers();
        Command.walk(program, command -> {
            if (command instanceof Command.Assign assign && typeOf(assign) == Type.BOOL) {
                pass.followed.add(assign.target().variable().name());
            }
        });
        return pass.followed.isEmpty() ? program : pass.block(program);
    }

    private static Type typeOf(Command.Assign assign) {
        return Objects.requireNonNullElse(Wanted.evident(assign.value()), Type.INT);
    }

    private List<Command> block(List<Command> commands) {
        List<Command> result = new ArrayList<>();
        for (Command command : commands) {
            if (command instanceof Command.Loop loop && mentionsFollowed(loop)) {
                result.addAll(block(loop.start()));
                result.add(compound(Command.Loop.of(
                        loop.condition(),
                        Stream.concat(loop.body().stream(), loop.step().stream())
                                .toList(),
                        loop.span())));
            } else if (command instanceof Command.Increment increment
                    && followed.contains(increment.target().variable().name())) {
                result.add(assignment(increment.asAssignment()));
            } else {
                result.add(command instanceof Command.Assign assign ? assignment(assign) : compound(command));
            }
        }
        return List.copyOf(result);
    }

    /** A clause of a {@code for} has no room for an {@code if}. */
    private boolean mentionsFollowed(Command.Loop loop) {
        return Stream.of(loop.start(), loop.step())
                .flatMap(List::stream)
                .flatMap(clause -> clause.expressions().stream())
                .anyMatch(expr -> !Collections.disjoint(expr.names(), followed));
    }

    private Command compound(Command command) {
        if (!(command instanceof Command.If)) {
            Command.walk(List.of(command), this::allowFor);
        }
        List<Map<String, Set<Type>>> branches = new ArrayList<>();
        Command result = Rewriter.command(command, this::condition, inner -> {
            Map<String, Set<Type>> outer = overwritten;
            overwritten = new HashMap<>();
            List<Command> converted = block(inner);
            Map<String, Set<Type>> assigned = new HashMap<>();
            overwritten.forEach((name, earlier) -> assigned.put(name, types.put(name, earlier)));
            overwritten = outer;
            branches.add(assigned);
            return converted;
        });
        join(branches, command instanceof Command.If);
        return result;
    }

    /** A name keeps its earlier types too, unless one of the branches must run and each of them assigns it. */
    private void join(List<Map<String, Set<Type>>> branches, boolean oneMustRun) {
        Map<String, List<Set<Type>>> outcomes = new HashMap<>();
        branches.forEach(branch -> branch.forEach((name, possible) ->
                outcomes.computeIfAbsent(name, _ -> new ArrayList<>()).add(possible)));
        outcomes.forEach((name, each) -> {
            boolean isReplaced = oneMustRun && each.size() == branches.size();
            assign(name, each.stream().reduce(isReplaced ? Set.of() : typesOf(name), BooleansAsIntegers::union));
        });
    }

    private Set<Type> typesOf(String name) {
        return types.getOrDefault(name, Set.of());
    }

    private void assign(String name, Set<Type> possible) {
        overwritten.putIfAbsent(name, typesOf(name));
        types.put(name, possible);
    }

    /** A loop's body may have run already, so what it assigns is possible from its start. */
    private void allowFor(Command command) {
        if (command instanceof Command.Increment increment) {
            allowFor(increment.asAssignment());
        } else if (command instanceof Command.Assign assign
                && followed.contains(assign.target().variable().name())) {
            String name = assign.target().variable().name();
            assign(name, union(typesOf(name), Set.of(typeOf(assign))));
        }
    }

    private static Set<Type> union(Set<Type> one, Set<Type> other) {
        return one.containsAll(other) ? one : one.isEmpty() ? other : Set.of(Type.INT, Type.BOOL);
    }

    private Command assignment(Command.Assign assign) {
        Span span = assign.span();
        Command result = typeOf(assign) == Type.BOOL
                ? new Command.Assign(assign.target(), condition(assign.value()), span)
                : this.<Command>split(
                        assign.value(),
                        value -> new Command.Assign(assign.target(), value, span),
                        (variable, cases) -> new Command.If(
                                List.of(new Command.Arm(variable, cases.subList(0, 1), span)),
                                cases.subList(1, 2),
                                span));
        if (followed.contains(assign.target().variable().name())) {
            assign(assign.target().variable().name(), Set.of(typeOf(assign)));
        }
        return result;
    }

    private Expr condition(Expr expr) {
        Span span = expr.span();
        return Rewriter.bottomUp(
                expr,
                part -> part instanceof Expr.Operation comparison && comparison.level() == Level.COMPARISON
                        ? split(
                                part,
                                Function.identity(),
                                (variable, cases) -> Expr.Operation.of(
                                        Expr.Operation.of(variable, Operator.AND, cases.get(0), span),
                                        Operator.OR,
                                        Expr.Operation.of(
                                                new Expr.Not(variable, span), Operator.AND, cases.get(1), span),
                                        span))
                        : part);
    }

    /** Takes each boolean in an expression first as 1 and then as 0, and lets {@code choose} join the two cases. */
    private <T> T split(Expr expr, Function<Expr, T> plain, BiFunction<Expr.Variable, List<T>, T> choose) {
        Map<String, Expr.Variable> booleans = new LinkedHashMap<>();
        collectBooleans(expr, booleans);
        if (booleans.isEmpty()) {
            return plain.apply(expr);
        } else if (booleans.size() > MOST_IN_ONE_PLACE) {
            throw new Unsayable(
                    "this reads too many booleans as 1 or 0 to spell out in imp",
                    "keep them in integer variables",
                    expr.span());
        }
        Expr.Variable first = booleans.values().iterator().next();
        Set<Span> reads = new HashSet<>();
        forEachIntegerRead(expr, read -> {
            if (read.name().equals(first.name())) {
                reads.add(read.span());
            }
        });
        List<T> cases = new ArrayList<>();
        for (long value = 1; value >= 0; value--) {
            Expr number = Unparser.literal(value);
            cases.add(split(
                    Rewriter.bottomUp(
                            expr, part -> part instanceof Expr.Variable && reads.contains(part.span()) ? number : part),
                    plain,
                    choose));
        }
        return choose.apply(first, cases);
    }

    private void collectBooleans(Expr expr, Map<String, Expr.Variable> into) {
        forEachIntegerRead(expr, read -> {
            Set<Type> possible = typesOf(read.name());
            if (possible.size() > 1) {
                throw new Unsayable(
                        "`" + read.name() + "` may be a boolean or an integer here, and imp cannot ask which",
                        "use one variable for each type",
                        read.span());
            } else if (possible.contains(Type.BOOL)) {
                into.putIfAbsent(read.name(), read);
            }
        });
    }

    /** An operand of {@code and}, {@code or} or {@code not} is read as a boolean, and is left out. */
    private static void forEachIntegerRead(Expr expr, Consumer<Expr.Variable> visitor) {
        if (expr instanceof Expr.Variable variable) {
            visitor.accept(variable);
        } else if (!(expr instanceof Expr.Not
                || (expr instanceof Expr.Operation chain
                        && chain.operators().getFirst().isLogical()))) {
            expr.parts().forEach(part -> forEachIntegerRead(part, visitor));
        }
    }
}
