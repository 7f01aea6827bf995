package org.implang.syntax;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command. A block is a list of them, and a missing {@code else} is an empty one. */
public sealed interface Command permits Command.Simple, Command.If, Command.Loop, Derived {
    Span span();

    /** The expressions that this command holds itself, outside its blocks, in the order of the text. The places that it sets are among them. */
    List<Expr> expressions();

    /** The blocks directly inside this command. */
    List<List<Command>> blocks();

    /** A command that holds no other, and so takes one step. The passes that do not give it a meaning know it by these methods alone. */
    sealed interface Simple extends Command {
        /** The places that it sets, besides any that it passes with {@code &}. */
        List<Expr.Place> targets();

        /** The same command with each expression that it evaluates replaced. */
        Simple map(UnaryOperator<Expr> change);

        @Override
        default List<List<Command>> blocks() {
            return List.of();
        }
    }

    sealed interface Declaration extends Simple {
        Expr.Variable variable();

        @Override
        default List<Expr.Place> targets() {
            return List.of(variable());
        }
    }

    /** A simple command that sets no place. */
    sealed interface Inert extends Simple {
        @Override
        default List<Expr.Place> targets() {
            return List.of();
        }
    }

    /** A command that is one word. */
    sealed interface Word extends Inert {
        @Override
        default List<Expr> expressions() {
            return List.of();
        }

        @Override
        default Simple map(UnaryOperator<Expr> change) {
            return this;
        }
    }

    /** A command after which the next one does not run. */
    sealed interface Jump extends Inert {}

    /** A command that reads its place, and then sets it. */
    sealed interface Change extends Simple {
        Expr.Place target();

        Operator operator();

        Expr operand();

        @Override
        default List<Expr.Place> targets() {
            return List.of(target());
        }

        /** It means the same unless an index holds a call, which this would make twice. */
        default Assign asAssignment() {
            return new Assign(target(), Expr.Operation.of(target(), operator(), operand(), span()), span());
        }
    }

    record Skip(Span span) implements Word {}

    record Break(Span span) implements Word, Jump {}

    record Continue(Span span) implements Word, Jump {}

    record Return(@Nullable Expr value, Span span) implements Jump {
        @Override
        public List<Expr> expressions() {
            return value == null ? List.of() : List.of(value);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return value == null ? this : new Return(change.apply(value), span);
        }
    }

    record Assign(Expr.Place target, Expr value, Span span) implements Simple {
        @Override
        public List<Expr> expressions() {
            return List.of(target, value);
        }

        @Override
        public List<Expr.Place> targets() {
            return List.of(target);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Assign(Rewriter.place(target, change), change.apply(value), span);
        }
    }

    /** {@code x++} if {@code up}, and otherwise {@code x--}. */
    record Increment(Expr.Place target, boolean up, Span span) implements Change {
        @Override
        public Operator operator() {
            return up ? Operator.ADD : Operator.SUBTRACT;
        }

        @Override
        public Expr operand() {
            return new Expr.Numeral(BigInteger.ONE, span);
        }

        @Override
        public List<Expr> expressions() {
            return List.of(target);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Increment(Rewriter.place(target, change), up, span);
        }
    }

    /** {@code x += e}, and likewise with the other arithmetic operators. */
    record Update(Expr.Place target, Operator operator, Expr operand, Span span) implements Change {
        @Override
        public List<Expr> expressions() {
            return List.of(target, operand);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Update(Rewriter.place(target, change), operator, change.apply(operand), span);
        }
    }

    /** {@code int n;} or {@code bool[] b = [True];}. */
    record Declare(
            Type type, Expr.Variable variable, @Nullable Expr value, Span span) implements Declaration {
        /** The value, or else the type's default: 0, False or empty. */
        public Expr initial() {
            if (value != null) {
                return value;
            }
            return switch (type) {
                case Type.Int _ -> new Expr.Numeral(BigInteger.ZERO, span);
                case Type.Bool _ -> new Expr.Truth(false, span);
                case Type.Array _, Type.Unknown _ -> new Expr.ArrayLiteral(List.of(), span);
            };
        }

        @Override
        public List<Expr> expressions() {
            return value == null ? List.of(variable) : List.of(variable, value);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return value == null ? this : new Declare(type, variable, change.apply(value), span);
        }
    }

    /** {@code int[n] a;} or {@code int[n][m] g;}. The type is the whole array's. */
    record DeclareSized(Type type, Expr.Variable variable, List<Expr> sizes, Span span) implements Declaration {
        @Override
        public List<Expr> expressions() {
            return Stream.concat(sizes.stream(), Stream.of(variable)).toList();
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new DeclareSized(type, variable, sizes.stream().map(change).toList(), span);
        }
    }

    /** {@code array a = e;}, where e gives either a size or the array itself. */
    record DeclareArray(Expr.Variable variable, Expr value, Span span) implements Declaration {
        @Override
        public List<Expr> expressions() {
            return List.of(variable, value);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new DeclareArray(variable, change.apply(value), span);
        }
    }

    record Read(List<Expr.Place> targets, Span span) implements Simple {
        @Override
        public List<Expr> expressions() {
            return List.copyOf(targets);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Read(
                    targets.stream().map(it -> Rewriter.place(it, change)).toList(), span);
        }
    }

    record Print(List<Item> items, Span span) implements Inert {
        @Override
        public List<Expr> expressions() {
            return items.stream()
                    .filter(Expr.class::isInstance)
                    .map(Expr.class::cast)
                    .toList();
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Print(
                    items.stream()
                            .map(item -> item instanceof Expr it ? change.apply(it) : item)
                            .toList(),
                    span);
        }
    }

    /**
     * The clause {@code decreases measure}, at the start of a turn or a call.
     *
     * @param last keeps the measure. A loop compares with its own, which is negative before the first turn, and a call with that of the nearest running call
     */
    record Descend(Expr measure, Expr.Variable last, boolean ofCall, Span span) implements Simple {
        @Override
        public List<Expr> expressions() {
            return List.of(measure, last);
        }

        @Override
        public List<Expr.Place> targets() {
            return List.of(last);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Descend(change.apply(measure), last, ofCall, span);
        }
    }

    record Assert(Role role, Expr condition, Span span) implements Inert {
        public Assert(Expr condition, Span span) {
            this(Role.ASSERT, condition, span);
        }

        @Override
        public List<Expr> expressions() {
            return List.of(condition);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Assert(role, change.apply(condition), span);
        }
    }

    /** A call whose value, if it gives one, is dropped. */
    record Invoke(Expr.Call call, Span span) implements Inert {
        @Override
        public List<Expr> expressions() {
            return List.of(call);
        }

        @Override
        public Simple map(UnaryOperator<Expr> change) {
            return new Invoke(
                    new Expr.Call(
                            call.name(), call.arguments().stream().map(change).toList(), call.span()),
                    span);
        }
    }

    /** An {@code if} with all its {@code else if} arms in one list, so that no pass recurses along them. */
    record If(List<Arm> arms, List<Command> otherwise, Span span) implements Command {
        /** What runs when the first condition is false. */
        public List<Command> afterFirstArm() {
            if (arms.size() == 1) {
                return otherwise;
            }
            return List.of(new If(
                    arms.subList(1, arms.size()), otherwise, arms.get(1).span().to(span)));
        }

        @Override
        public List<Expr> expressions() {
            return arms.stream().map(Arm::condition).toList();
        }

        @Override
        public List<List<Command>> blocks() {
            return Stream.concat(arms.stream().map(Arm::body), Stream.of(otherwise))
                    .toList();
        }
    }

    record Arm(Expr condition, List<Command> body, Span span) {}

    /** {@code for (start; condition; step) body}, or with no start and no step, a {@code while}. */
    record Loop(List<Command> start, Expr condition, List<Command> step, List<Command> body, Span span)
            implements Command {
        public static Loop of(Expr condition, List<Command> body, Span span) {
            return new Loop(List.of(), condition, List.of(), body, span);
        }

        public boolean isFor() {
            return !step.isEmpty();
        }

        /** What runs in one turn. */
        public List<Command> turn() {
            return step.isEmpty()
                    ? body
                    : Stream.concat(body.stream(), step.stream()).toList();
        }

        @Override
        public List<Expr> expressions() {
            return List.of(condition);
        }

        @Override
        public List<List<Command>> blocks() {
            return List.of(start, body, step);
        }
    }

    /** The block, or {@code skip} if it is empty. */
    static List<Command> orSkip(List<Command> block) {
        return block.isEmpty() ? List.of(new Skip(Span.NONE)) : block;
    }

    /** Visits the commands of a block, and those inside them. */
    static void walk(List<Command> block, Consumer<Command> visitor) {
        for (Command command : block) {
            visitor.accept(command);
            for (List<Command> inner : command.blocks()) {
                walk(inner, visitor);
            }
        }
    }

    /** Visits every expression of a block, at any depth, and every part of each. */
    static void walkExpressions(List<Command> block, Consumer<Expr> visitor) {
        walk(block, command -> command.expressions().forEach(expr -> expr.walk(visitor)));
    }

    /** The variables that a block may change, as a whole or in an element. */
    static Set<String> namesSetBy(List<Command> block) {
        Set<String> names = new LinkedHashSet<>();
        walk(block, command -> {
            if (command instanceof Simple simple) {
                simple.targets().forEach(target -> names.add(target.variable().name()));
            }
        });
        walkExpressions(block, expr -> {
            if (expr instanceof Expr.Reference reference) {
                names.add(reference.place().variable().name());
            }
        });
        return names;
    }
}
