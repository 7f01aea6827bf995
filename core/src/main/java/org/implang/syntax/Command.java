package org.implang.syntax;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command as it is written. A block is a list of them, and a missing {@code else} is an empty one. */
public sealed interface Command {
    Span span();

    /** A command that holds no other. */
    sealed interface Simple extends Command {}

    sealed interface Declaration extends Simple {
        Expr.Variable variable();
    }

    /** A command that reads its place, and then sets it. */
    sealed interface Change extends Simple {
        Expr.Place target();

        Operator operator();

        Expr operand();

        /** It means the same unless an index holds a call, which this would make twice. */
        default Assign asAssignment() {
            return new Assign(target(), Expr.Operation.of(target(), operator(), operand(), span()), span());
        }
    }

    record Skip(Span span) implements Simple {}

    record Break(Span span) implements Simple {}

    record Continue(Span span) implements Simple {}

    record Return(@Nullable Expr value, Span span) implements Simple {}

    record Assign(Expr.Place target, Expr value, Span span) implements Simple {}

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
    }

    /** {@code x += e}, and likewise with the other arithmetic operators. */
    record Update(Expr.Place target, Operator operator, Expr operand, Span span) implements Change {}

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
    }

    /** {@code int[n] a;} or {@code int[n][m] g;}. The type is the whole array's. */
    record DeclareSized(Type type, Expr.Variable variable, List<Expr> sizes, Span span) implements Declaration {}

    /** {@code array a = e;}, where e gives either a size or the array itself. */
    record DeclareArray(Expr.Variable variable, Expr value, Span span) implements Declaration {}

    record Read(List<Expr.Place> targets, Span span) implements Simple {}

    record Print(List<Item> items, Span span) implements Simple {}

    /** The clause {@code decreases a, b}, whose measures are compared in that order. */
    record Descend(List<Expr> measures, Span span) implements Simple {}

    /** {@code assert b}, {@code assume b}, or a clause with a condition. */
    record Assert(Role role, Expr condition, Span span) implements Simple {
        public Assert(Expr condition, Span span) {
            this(Role.ASSERT, condition, span);
        }
    }

    record Abort(Span span) implements Simple {}

    record Halt(Span span) implements Simple {}

    record Await(Expr condition, Span span) implements Simple {}

    /** {@code havoc x}, or with both ends of a range, {@code havoc x in from..to}. */
    record Havoc(Expr.Place target, List<Expr> range, Span span) implements Simple {}

    /** A call whose value, if it gives one, is dropped. */
    record Invoke(Expr.Call call, Span span) implements Simple {}

    /** An {@code if} with all its {@code else if} arms in one list, so that no pass recurses along them. */
    record If(List<Arm> arms, List<Command> otherwise, Span span) implements Command {
        /** What runs when the first condition is false. */
        public List<Command> afterFirstArm() {
            return arms.size() == 1 ? otherwise : List.of(new If(arms.subList(1, arms.size()), otherwise, span));
        }
    }

    record Arm(Expr condition, List<Command> body, Span span) {}

    /** {@code for (start; condition; step) clauses body}, or with no start and no step, a {@code while}. */
    record Loop(
            List<Command> start,
            Expr condition,
            List<Command> step,
            List<Command> clauses,
            List<Command> body,
            Span span)
            implements Command {
        public Loop(List<Command> start, Expr condition, List<Command> step, List<Command> body, Span span) {
            this(start, condition, step, List.of(), body, span);
        }

        public static Loop of(Expr condition, List<Command> body, Span span) {
            return new Loop(List.of(), condition, List.of(), body, span);
        }

        public boolean isFor() {
            return !step.isEmpty();
        }
    }

    /** {@code repeat body until condition}. */
    record Repeat(List<Command> body, Expr condition, Span span) implements Command {}

    /** {@code for counter := from to bound do body}. */
    record Count(Expr.Variable counter, Expr from, Expr bound, List<Command> body, Span span) implements Command {}

    /** {@code let variable := value in body end}. */
    record Let(Expr.Variable variable, Expr value, List<Command> body, Span span) implements Command {}

    /** {@code c1 or c2}. */
    record Choice(List<List<Command>> branches, Span span) implements Command {}

    /** {@code if b1 -> c1 [] b2 -> c2 fi}, or if it {@code repeats}, the same between {@code do} and {@code od}. */
    record Guarded(boolean repeats, List<Arm> arms, Span span) implements Command {}

    /** {@code c1 par c2}. */
    record Parallel(List<List<Command>> branches, Span span) implements Command {}

    record Atomic(List<Command> body, Span span) implements Command {}

    /** A formula in braces. */
    record Note(Expr formula, Span span) implements Command {}

    /**
     * Commands in brackets. In the dialect {@code while} the parser makes one only if it declares a variable, and lists all in {@link
     * SyntaxTree#groups}.
     */
    record Group(List<Command> body, Span span) implements Command {}

    /** The end of a local variable, as a trace shows it. No text holds one. */
    record Unset(Expr.Variable variable, Span span) implements Command {}

    /** The expressions that this command holds outside its blocks, in the order of the text, with the places that it sets. */
    default List<Expr> expressions() {
        return switch (this) {
            case Skip _, Break _, Continue _, Abort _, Halt _, Group _, Choice _, Parallel _, Atomic _ -> List.of();
            case Await it -> List.of(it.condition());
            case Havoc it ->
                Stream.concat(Stream.of(it.target()), it.range().stream()).toList();
            case Guarded it -> it.arms().stream().map(Arm::condition).toList();
            case Return it -> it.value() == null ? List.of() : List.of(it.value());
            case Assign it -> List.of(it.target(), it.value());
            case Increment it -> List.of(it.target());
            case Update it -> List.of(it.target(), it.operand());
            case Declare it -> it.value() == null ? List.of(it.variable()) : List.of(it.variable(), it.value());
            case DeclareSized it ->
                Stream.concat(it.sizes().stream(), Stream.of(it.variable())).toList();
            case DeclareArray it -> List.of(it.variable(), it.value());
            case Read it -> List.copyOf(it.targets());
            case Print it ->
                it.items().stream()
                        .filter(Expr.class::isInstance)
                        .map(Expr.class::cast)
                        .toList();
            case Descend it -> it.measures();
            case Assert it -> List.of(it.condition());
            case Invoke it -> List.of(it.call());
            case If it -> it.arms().stream().map(Arm::condition).toList();
            case Loop it -> List.of(it.condition());
            case Repeat it -> List.of(it.condition());
            case Count it -> List.of(it.counter(), it.from(), it.bound());
            case Let it -> List.of(it.variable(), it.value());
            case Note it -> List.of(it.formula());
            case Unset it -> List.of(it.variable());
        };
    }

    /** The blocks directly inside this command. */
    default List<List<Command>> blocks() {
        return switch (this) {
            case Simple _, Note _, Unset _ -> List.of();
            case If it ->
                Stream.concat(it.arms().stream().map(Arm::body), Stream.of(it.otherwise()))
                        .toList();
            case Loop it -> List.of(it.start(), it.clauses(), it.body(), it.step());
            case Repeat it -> List.of(it.body());
            case Count it -> List.of(it.body());
            case Let it -> List.of(it.body());
            case Group it -> List.of(it.body());
            case Atomic it -> List.of(it.body());
            case Choice it -> it.branches();
            case Parallel it -> it.branches();
            case Guarded it -> it.arms().stream().map(Arm::body).toList();
        };
    }

    /** Whether it is a loop that stays as it is from turn to turn, which a {@code for ... to} does not. */
    default boolean isLoop() {
        return this instanceof Loop || this instanceof Repeat || (this instanceof Guarded it && it.repeats());
    }

    /** Whether a block declares a variable outside its inner blocks. */
    static boolean declares(List<Command> block) {
        return block.stream()
                .anyMatch(it -> it instanceof Declaration || (it instanceof Loop loop && declares(loop.start())));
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
}
