package org.implang.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A statement that others can express, but that textbooks give rules of its own. Only the rules of the semantics, and for clauses the
 * verifier, look at its parts. Everything else reads its {@link #expansion}. A derived command that needs no rules of its own needs
 * nothing here: the resolver puts its expansion in its place.
 */
public sealed interface Derived extends Statement {
    List<Statement> expansion();

    /** {@code repeat body until condition} is {@code while True { body if condition { break; } }}. */
    record Repeat(List<Statement> body, Expression condition, List<Statement> expansion, Span span) implements Derived {
        public static Repeat of(List<Statement> body, Expression condition, Span span) {
            Statement exit = new If(condition, List.of(new Break(span.madeUp())), List.of(), condition.span());
            List<Statement> turn = Stream.concat(body.stream(), Stream.of(exit)).toList();
            return new Repeat(
                    body,
                    condition,
                    List.of(new Loop(new Expression.Truth(true, span.madeUp()), turn, List.of(), span)),
                    span);
        }
    }

    /**
     * {@code for counter := from to bound do body}. Both limits are evaluated once, before the counter is set.
     *
     * @param header the text up to the end of the bound, where the test is shown
     */
    record Count(
            Expression.Variable counter,
            Expression from,
            Expression bound,
            List<Statement> body,
            List<Statement> expansion,
            Span header,
            Span span)
            implements Derived {
        /** The position tells the variables for its limits from those of other loops. */
        public static Count of(
                Expression.Variable counter,
                Expression from,
                Expression bound,
                List<Statement> body,
                String position,
                Span span) {
            Count loop = new Count(counter, from, bound, body, List.of(), span.to(bound.span()), span);
            List<Statement> expansion = new ArrayList<>();
            if (bound instanceof Expression.Numeral) {
                expansion.addAll(loop.between(from, bound));
            } else {
                Expression.Variable first =
                        new Expression.Variable(new Symbol("start", Symbol.Kind.LIMIT, position, null), from.span());
                Expression.Variable last =
                        new Expression.Variable(new Symbol("bound", Symbol.Kind.LIMIT, position, null), bound.span());
                expansion.add(new Assign(first, from, span.madeUp()));
                expansion.add(new Assign(last, bound, span.madeUp()));
                expansion.addAll(loop.between(first, last));
            }
            return new Count(counter, from, bound, body, List.copyOf(expansion), loop.header(), span);
        }

        public Expression next() {
            return new Expression.Binary(read(), Operator.ADD, new Expression.Numeral(BigInteger.ONE, header), header);
        }

        /** The loop, given a last value that never changes. */
        public List<Statement> between(Expression first, Expression last) {
            Expression test = new Expression.Binary(read(), Operator.LESS_OR_EQUAL, last, header);
            return List.of(
                    new Assign(counter, first, span.madeUp()),
                    new Loop(test, body, List.of(new Assign(counter, next(), span.madeUp())), span));
        }

        /** Each occurrence is an object of its own, since the analyses say what they know by identity. */
        private Expression read() {
            return new Expression.Variable(counter.symbol(), counter.span());
        }
    }

    /** {@code let variable := value in body end}. The variable is a symbol of its own, so nothing needs to be restored. */
    record Let(Assign binding, List<Statement> body, List<Statement> expansion, Span span) implements Derived {
        public static Let of(Assign binding, List<Statement> body, Span span) {
            return new Let(
                    binding,
                    body,
                    Stream.concat(Stream.of(binding), body.stream()).toList(),
                    span);
        }
    }

    /** A loop with {@code invariant} and {@code decreases} clauses. The expansion checks them as it runs. */
    record Annotated(Loop loop, List<Simple> clauses, List<Statement> expansion, Span span) implements Derived {
        public static Annotated of(Loop loop, List<Simple> clauses) {
            Span madeUp = loop.span().madeUp();
            List<Statement> before = new ArrayList<>();
            List<Statement> body = new ArrayList<>();
            List<Statement> step = new ArrayList<>(loop.step());
            for (Simple clause : clauses) {
                if (clause instanceof Descend descend) {
                    before.add(new Assign(
                            descend.last(), new Expression.Numeral(BigInteger.ONE.negate(), madeUp), madeUp));
                    body.add(clause);
                } else {
                    before.add(clause);
                    step.add(clause);
                }
            }
            body.addAll(loop.body());
            before.add(new Loop(loop.condition(), body, step, loop.span()));
            return new Annotated(loop, clauses, List.copyOf(before), loop.span());
        }
    }

    /** {@code do b1 -> c1 [] b2 -> c2 od} is a loop around a choice, which it leaves when no guard is true. */
    record Repetition(Choice choice, List<Statement> expansion, Span span) implements Derived {
        public static Repetition of(List<Arm> arms, Span span) {
            Choice choice = new Choice(arms, List.of(new Break(span.madeUp())), span);
            return new Repetition(
                    choice,
                    List.of(new Loop(new Expression.Truth(true, span.madeUp()), List.of(choice), List.of(), span)),
                    span);
        }

        public Loop loop() {
            return (Loop) expansion.getFirst();
        }
    }

    /** A block with local variables. They are symbols of their own, so nothing needs to be restored. */
    record Block(List<Symbol> locals, List<Statement> expansion, Span span) implements Derived {}

    /** It differs from its body only to a {@code par} around it. */
    record Atomic(List<Statement> expansion, Span span) implements Derived {}

    /** {@code c1 par c2}. The outermost one expands to a {@link Scheduler} for all the branches in it, and those inside have no expansion. */
    record Parallel(List<Branch> branches, List<Statement> expansion, Span span) implements Derived {
        public Parallel withBodies(UnaryOperator<List<Statement>> change) {
            return new Parallel(
                    branches.stream()
                            .map(it -> new Branch(it.number(), change.apply(it.body())))
                            .toList(),
                    List.of(),
                    span);
        }
    }

    /** The branches inside an outermost {@code par} are numbered from 1, in the order in which they start in the text. */
    record Branch(int number, List<Statement> body) {}

    /** Statements in brackets, which a derivation keeps together. Only the rules make one. */
    record Group(List<Statement> expansion, Span span) implements Derived {}

    /** The end of a local variable. Only the rules make one. A trace shows it as an assignment, if it brings an {@code outer} value back into view. */
    record Unset(Expression.Variable variable, @Nullable Expression outer, Span span) implements Derived {
        @Override
        public List<Statement> expansion() {
            return List.of();
        }
    }
}
