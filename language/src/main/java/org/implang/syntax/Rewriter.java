package org.implang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes changed copies of trees. */
public final class Rewriter {
    private Rewriter() {}

    /** The block with every {@code for} in it, at any depth, in its {@code while} form. */
    public static List<Command> withoutFor(List<Command> block) {
        List<Command> commands = new ArrayList<>();
        for (Command command : Command.withoutFor(block)) {
            commands.add(command(command, UnaryOperator.identity(), Rewriter::withoutFor));
        }
        return List.copyOf(commands);
    }

    /** The command with its own expressions and its own blocks replaced, in the order in which they would first run. */
    public static Command command(Command command, UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
        Span span = command.span();
        return switch (command) {
            case Command.Skip _ -> command;
            case Command.Assign assign ->
                new Command.Assign(place(assign.target(), expr), expr.apply(assign.value()), span);
            case Command.Increment increment ->
                new Command.Increment(place(increment.target(), expr), increment.up(), span);
            case Command.Declare declare -> {
                Expr value = declare.value();
                yield new Command.Declare(
                        declare.type(), declare.variable(), value == null ? null : expr.apply(value), span);
            }
            case Command.DeclareSized sized ->
                new Command.DeclareSized(sized.type(), sized.variable(), expr.apply(sized.size()), span);
            case Command.DeclareArray array ->
                new Command.DeclareArray(array.variable(), expr.apply(array.value()), span);
            case Command.Print print ->
                new Command.Print(
                        print.items().stream()
                                .map(item -> item instanceof Expr it ? expr.apply(it) : item)
                                .toList(),
                        span);
            case Command.Assert assertion -> new Command.Assert(expr.apply(assertion.condition()), span);
            case Command.If choice -> {
                List<Command.Arm> arms = new ArrayList<>();
                for (Command.Arm arm : choice.arms()) {
                    arms.add(new Command.Arm(expr.apply(arm.condition()), block.apply(arm.body()), arm.span()));
                }
                yield new Command.If(List.copyOf(arms), block.apply(choice.otherwise()), span);
            }
            case Command.While loop -> new Command.While(expr.apply(loop.condition()), block.apply(loop.body()), span);
            case Command.For loop -> {
                List<Command> start = block.apply(loop.start());
                Expr condition = expr.apply(loop.condition());
                List<Command> body = block.apply(loop.body());
                yield new Command.For(start, condition, block.apply(loop.step()), body, span);
            }
        };
    }

    /** The block with every whole expression in it, at any depth, replaced. */
    public static List<Command> expressions(List<Command> block, UnaryOperator<Expr> expr) {
        List<Command> commands = new ArrayList<>();
        for (Command command : block) {
            commands.add(command(command, expr, inner -> expressions(inner, expr)));
        }
        return List.copyOf(commands);
    }

    /** The expression with each part replaced, from the leaves up. An array's name in {@code a[i]} is left alone. */
    public static Expr bottomUp(Expr expr, UnaryOperator<Expr> change) {
        List<Expr> parts = new ArrayList<>();
        for (Expr part : expr instanceof Expr.Element element ? List.of(element.index()) : expr.parts()) {
            parts.add(bottomUp(part, change));
        }
        Span span = expr.span();
        return change.apply(
                switch (expr) {
                    case Expr.Numeral _, Expr.Truth _, Expr.Variable _ -> expr;
                    case Expr.Element element -> new Expr.Element(element.variable(), parts.getFirst(), span);
                    case Expr.ArrayLiteral _ -> new Expr.ArrayLiteral(parts, span);
                    case Expr.Length _ -> new Expr.Length(parts.getFirst(), span);
                    case Expr.Negation _ -> new Expr.Negation(parts.getFirst(), span);
                    case Expr.Not _ -> new Expr.Not(parts.getFirst(), span);
                    case Expr.Operation chain ->
                        new Expr.Operation(parts, chain.operators(), chain.groupsRight(), span);
                });
    }

    private static Expr.Place place(Expr.Place place, UnaryOperator<Expr> expr) {
        return place instanceof Expr.Element element
                ? new Expr.Element(element.variable(), expr.apply(element.index()), element.span())
                : place;
    }
}
