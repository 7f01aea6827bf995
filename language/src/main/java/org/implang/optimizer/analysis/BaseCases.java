package org.implang.optimizer.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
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
    public static List<Statement> of(Subprogram function) {
        return start(function.body(), TESTS, function.span().madeUp());
    }

    private static List<Statement> start(List<Statement> commands, int tests, Span nowhere) {
        if (commands.isEmpty()) {
            return List.of(new Statement.Return(null, nowhere));
        }
        return switch (commands.getFirst()) {
            case Statement.Return exit
            when exit.expressions().stream().noneMatch(Expression::holdsCall) -> List.of(exit);
            case Statement.Return(Expression.Conditional choice, Span span) ->
                choice(
                        new Statement.Arm(
                                choice.condition(), List.of(new Statement.Return(choice.whenTrue(), span)), span),
                        List.of(new Statement.Return(choice.whenFalse(), span)),
                        List.of(),
                        tests,
                        nowhere);
            case Statement.If choice ->
                choice(
                        choice.arms().getFirst(),
                        choice.afterFirstArm(),
                        commands.subList(1, commands.size()),
                        tests,
                        nowhere);
            default -> List.of();
        };
    }

    private static List<Statement> choice(
            Statement.Arm arm, List<Statement> otherwise, List<Statement> rest, int tests, Span nowhere) {
        if (tests == 0 || arm.condition().holdsCall()) {
            return List.of();
        }
        List<Statement> yes =
                start(Stream.concat(arm.body().stream(), rest.stream()).toList(), tests - 1, nowhere);
        List<Statement> no =
                start(Stream.concat(otherwise.stream(), rest.stream()).toList(), tests - 1, nowhere);
        return yes.isEmpty() && no.isEmpty()
                ? List.of()
                : List.of(
                        new Statement.If(List.of(new Statement.Arm(arm.condition(), yes, arm.span())), no, arm.span()));
    }
}
