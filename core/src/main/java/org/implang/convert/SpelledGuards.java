package org.implang.convert;

import java.util.List;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Statement;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** Writes guarded commands with the {@code if}, {@code while} and {@code or} of {@code imp}. Where only one guard is true, a run has no choice. */
final class SpelledGuards {
    /** Each further arm doubles the text. */
    private static final int MOST_ARMS = 6;

    private SpelledGuards() {}

    static Statement conditional(Statement.Choice choice) {
        return new Statement.If(
                anyOf(checked(choice).arms()), anyArm(choice.arms(), choice.span()), choice.otherwise(), choice.span());
    }

    static Statement loop(Statement.Choice choice) {
        return new Statement.Loop(
                anyOf(checked(choice).arms()), anyArm(choice.arms(), choice.span()), List.of(), choice.span());
    }

    private static Statement.Choice checked(Statement.Choice choice) {
        if (choice.arms().size() > MOST_ARMS) {
            throw new Unsayable(
                    "imp has no guarded commands, and " + choice.arms().size() + " arms are too many to write out",
                    "use `if` and `else if`",
                    choice.span());
        } else if (choice.operands().stream().anyMatch(Expression::holdsCall)) {
            throw new Unsayable(
                    "imp would have to evaluate these guards twice",
                    "read the input into a variable first",
                    choice.span());
        }
        return choice;
    }

    /** Given that some guard is true. */
    private static List<Statement> anyArm(List<Statement.Arm> arms, Span span) {
        Statement.Arm first = arms.getFirst();
        List<Statement.Arm> others = arms.subList(1, arms.size());
        if (others.isEmpty()) {
            return first.body();
        }
        List<Statement> rest = anyArm(others, span);
        Expression free = new Expression.Truth(true, span.madeUp());
        Statement either = new Statement.Choice(
                List.of(new Statement.Arm(free, first.body(), span), new Statement.Arm(free, rest, span)),
                List.of(),
                span);
        Expression both = Formulas.chain(Operator.AND, List.of(first.condition(), anyOf(others)));
        return List.of(new Statement.If(List.of(new Statement.Arm(both, List.of(either), span), first), rest, span));
    }

    private static Expression anyOf(List<Statement.Arm> arms) {
        return Formulas.chain(
                Operator.OR, arms.stream().map(Statement.Arm::condition).toList());
    }
}
