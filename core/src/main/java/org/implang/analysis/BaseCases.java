package org.implang.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Span;

/**
 * The ways out of a recursive function that only test and return. Half of the calls in a tree of calls end there, and a caller can try
 * them itself, since they change nothing.
 */
public final class BaseCases {
    /** The most conditions that are tried on one way. */
    private static final int TESTS = 4;

    private BaseCases() {}

    /** Commands that either return as the function would, or run off their end. None if the function has no base case. */
    public static List<Command> of(Definition function) {
        boolean[] recursive = {false};
        Command.walkExpressions(
                function.body(),
                expr -> recursive[0] |=
                        expr instanceof Expr.Call call && call.name().equals(function.name()));
        return recursive[0] ? start(function.body(), TESTS, function.span().madeUp()) : List.of();
    }

    private static List<Command> start(List<Command> commands, int tests, Span nowhere) {
        if (commands.isEmpty()) {
            return List.of(new Command.Return(null, nowhere));
        }
        return switch (commands.getFirst()) {
            case Command.Return exit when exit.expressions().stream().noneMatch(Expr::holdsCall) -> List.of(exit);
            case Command.Return(Expr.Conditional choice, Span span) ->
                choice(
                        new Command.Arm(choice.condition(), List.of(new Command.Return(choice.whenTrue(), span)), span),
                        List.of(new Command.Return(choice.whenFalse(), span)),
                        List.of(),
                        tests,
                        nowhere);
            case Command.If choice ->
                choice(
                        choice.arms().getFirst(),
                        choice.afterFirstArm(),
                        commands.subList(1, commands.size()),
                        tests,
                        nowhere);
            default -> List.of();
        };
    }

    private static List<Command> choice(
            Command.Arm arm, List<Command> otherwise, List<Command> rest, int tests, Span nowhere) {
        if (tests == 0 || arm.condition().holdsCall()) {
            return List.of();
        }
        List<Command> yes =
                start(Stream.concat(arm.body().stream(), rest.stream()).toList(), tests - 1, nowhere);
        List<Command> no =
                start(Stream.concat(otherwise.stream(), rest.stream()).toList(), tests - 1, nowhere);
        return yes.isEmpty() && no.isEmpty()
                ? List.of()
                : List.of(new Command.If(List.of(new Command.Arm(arm.condition(), yes, arm.span())), no, arm.span()));
    }
}
