package org.implang.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command. A block is a list of them, and a missing {@code else} is an empty one. */
public sealed interface Command {
    Span span();

    /** A command that holds no other, and so takes one step. */
    sealed interface Simple extends Command {}

    sealed interface Declaration extends Simple {
        Expr.Variable variable();
    }

    record Skip(Span span) implements Simple {}

    record Assign(Expr.Place target, Expr value, Span span) implements Simple {}

    /** {@code x++} if {@code up}, and otherwise {@code x--}. */
    record Increment(Expr.Place target, boolean up, Span span) implements Simple {
        public Assign asAssignment() {
            Expr one = new Expr.Numeral(BigInteger.ONE, span);
            return new Assign(
                    target, Expr.Operation.of(target, up ? Operator.ADD : Operator.SUBTRACT, one, span), span);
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
                case INT -> new Expr.Numeral(BigInteger.ZERO, span);
                case BOOL -> new Expr.Truth(false, span);
                default -> new Expr.ArrayLiteral(List.of(), span);
            };
        }
    }

    /** {@code int[n] a;}. The type is the array's. */
    record DeclareSized(Type type, Expr.Variable variable, Expr size, Span span) implements Declaration {}

    /** {@code array a = e;}, where e gives either a size or the array itself. */
    record DeclareArray(Expr.Variable variable, Expr value, Span span) implements Declaration {}

    record Print(List<Item> items, Span span) implements Simple {}

    record Assert(Expr condition, Span span) implements Simple {}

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
    }

    record Arm(Expr condition, List<Command> body, Span span) {}

    record While(Expr condition, List<Command> body, Span span) implements Command {}

    record For(List<Command> start, Expr condition, List<Command> step, List<Command> body, Span span)
            implements Command {
        /** The loop that runs after {@link #start}. */
        public While loop() {
            List<Command> turn = new ArrayList<>(body);
            turn.addAll(step);
            return new While(condition, turn, span);
        }
    }

    /** The expressions that this command holds itself, outside its blocks. The variable that it sets is among them. */
    default List<Expr> expressions() {
        return switch (this) {
            case Skip _ -> List.of();
            case Assign assign -> List.of(assign.target(), assign.value());
            case Increment increment -> List.of(increment.target());
            case Declare declare -> {
                Expr value = declare.value();
                yield value == null ? List.of(declare.variable()) : List.of(declare.variable(), value);
            }
            case DeclareSized declare -> List.of(declare.size(), declare.variable());
            case DeclareArray declare -> List.of(declare.variable(), declare.value());
            case Print print ->
                print.items().stream()
                        .filter(Expr.class::isInstance)
                        .map(Expr.class::cast)
                        .toList();
            case Assert assertion -> List.of(assertion.condition());
            case If choice -> choice.arms().stream().map(Arm::condition).toList();
            case While loop -> List.of(loop.condition());
            case For loop -> List.of(loop.condition());
        };
    }

    /** The place that this command sets itself, if any. */
    default Expr.@Nullable Place target() {
        return this instanceof Declaration declaration ? declaration.variable() : null;
    }

    /** The blocks directly inside this command. */
    default List<List<Command>> blocks() {
        return switch (this) {
            case Simple _ -> List.of();
            case If choice ->
                Stream.concat(choice.arms().stream().map(Arm::body), Stream.of(choice.otherwise()))
                        .toList();
            case While loop -> List.of(loop.body());
            case For loop -> List.of(loop.start(), loop.body(), loop.step());
        };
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

    /** The block with each {@code for} in it replaced by its start and its loop. Inner blocks stay as they are. */
    static List<Command> withoutFor(List<Command> block) {
        List<Command> commands = new ArrayList<>(block.size());
        for (Command command : block) {
            if (command instanceof For loop) {
                commands.addAll(loop.start());
                commands.add(loop.loop());
            } else {
                commands.add(command);
            }
        }
        return commands;
    }
}
