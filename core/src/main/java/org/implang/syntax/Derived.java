package org.implang.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A command that other commands can express. The printer and the rules take it as it is written. Every other
 * pass sees its {@link #expansion}, in which what has no text has an {@linkplain Span#isEmpty empty span}, and takes no step.
 */
public sealed interface Derived extends Command {
    List<Command> expansion();

    /** The same with the expressions and blocks that it is written with replaced. */
    Derived map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block);

    /** The commands that are written inside it. */
    default List<Command> body() {
        return List.of();
    }

    @Override
    default List<Expr> expressions() {
        return List.of();
    }

    @Override
    default List<List<Command>> blocks() {
        return List.of(expansion());
    }

    /** {@code repeat body until condition}. */
    record Repeat(List<Command> body, Expr condition, Span span) implements Derived {
        @Override
        public List<Command> expansion() {
            Command exit = new If(
                    List.of(new Arm(condition, List.of(new Break(span.madeUp())), condition.span())),
                    List.of(),
                    condition.span());
            return List.of(Loop.of(
                    new Expr.Truth(true, span.madeUp()),
                    Stream.concat(body.stream(), Stream.of(exit)).toList(),
                    span));
        }

        @Override
        public Repeat map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
            return new Repeat(block.apply(body), expr.apply(condition), span);
        }
    }

    /** {@code for counter := from to bound do body}. Both limits are evaluated before the counter is set. */
    record Count(Expr.Variable counter, Expr from, Expr bound, List<Command> body, String place, Span span)
            implements Derived {
        public Span header() {
            return span.to(bound.span());
        }

        public Expr next() {
            return Expr.Operation.of(counter, Operator.ADD, new Expr.Numeral(BigInteger.ONE, header()), header());
        }

        @Override
        public List<Command> expansion() {
            if (bound instanceof Expr.Numeral) {
                return between(from, bound);
            }
            Expr.Variable first = new Expr.Variable(Names.temporary("start", "of the loop at " + place), from.span());
            Expr.Variable last = new Expr.Variable(Names.temporary("bound", "of the loop at " + place), bound.span());
            return Stream.concat(
                            Stream.of(new Assign(first, from, span.madeUp()), new Assign(last, bound, span.madeUp())),
                            between(first, last).stream())
                    .toList();
        }

        /** The loop, given a last value that never changes. */
        public List<Command> between(Expr first, Expr last) {
            Expr.Variable target = new Expr.Variable(counter.name(), counter.span());
            return List.of(new Loop(
                    List.of(new Assign(target, first, span.madeUp())),
                    Expr.Operation.of(counter, Operator.LESS_OR_EQUAL, last, header()),
                    List.of(new Assign(target, next(), span.madeUp())),
                    body,
                    span));
        }

        @Override
        public Count map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
            return new Count(counter, expr.apply(from), expr.apply(bound), block.apply(body), place, span);
        }
    }

    /** {@code let variable := value in body end}. No call can see the variable, so a new one under another name does as well as restoring the old. */
    record Let(Expr.Variable variable, Expr value, List<Command> body, String place, Span span) implements Derived {
        public Span header() {
            return span.to(value.span());
        }

        /** Whether a variable is one that an expansion has made of a {@code let}. */
        public static boolean isLocal(String name) {
            return name.contains(" (local at ");
        }

        @Override
        public List<Command> expansion() {
            String local = Names.temporary(variable.name(), "local at " + place);
            return Stream.concat(
                            Stream.of(new Assign(new Expr.Variable(local, variable.span()), value, header())),
                            new Renaming(name -> name.equals(variable.name()) ? local : name).block(body).stream())
                    .toList();
        }

        @Override
        public Let map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
            return new Let(variable, expr.apply(value), block.apply(body), place, span);
        }
    }

    /** What remains of a {@link Let} in a trace, if its variable had no value before. No text holds one. */
    record Unset(Expr.Variable variable, Span span) implements Derived {
        @Override
        public List<Command> expansion() {
            return List.of();
        }

        @Override
        public Unset map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
            return this;
        }
    }

    /** A loop with {@code invariant} and {@code decreases} clauses. The rules take its expansion, so that a trace shows each check. */
    record Annotated(Loop loop, List<Simple> clauses, boolean checked) implements Derived {
        @Override
        public Span span() {
            return loop.span();
        }

        @Override
        public List<Command> body() {
            return loop.body();
        }

        @Override
        public List<Command> expansion() {
            List<Command> start = new ArrayList<>(loop.start());
            List<Command> step = new ArrayList<>(loop.step());
            List<Command> body = new ArrayList<>();
            for (Simple clause : checked ? clauses : List.<Simple>of()) {
                if (clause instanceof Descend descend) {
                    start.add(new Assign(
                            descend.last(),
                            new Expr.Numeral(BigInteger.ONE.negate(), span().madeUp()),
                            span().madeUp()));
                    body.add(clause);
                } else {
                    start.add(clause);
                    step.add(clause);
                }
            }
            body.addAll(loop.body());
            return List.of(new Loop(start, loop.condition(), step, body, span()));
        }

        @Override
        public Annotated map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
            return new Annotated(
                    (Loop) Rewriter.command(loop, expr, block),
                    clauses.stream().map(it -> it.map(expr)).toList(),
                    checked);
        }
    }

    /** Commands in brackets, which a derivation keeps together. Only {@link Rewriter#grouped} makes one. */
    record Group(List<Command> body, Span span) implements Derived {
        @Override
        public List<Command> expansion() {
            return body;
        }

        @Override
        public Group map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
            return new Group(block.apply(body), span);
        }
    }

    /** A formula in braces. */
    record Note(Expr formula, boolean checked, Span span) implements Derived {
        @Override
        public List<Command> expansion() {
            return checked ? List.of(new Assert(formula, span)) : List.of();
        }

        @Override
        public Note map(UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
            return new Note(expr.apply(formula), checked, span);
        }
    }
}
