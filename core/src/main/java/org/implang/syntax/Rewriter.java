package org.implang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Makes changed copies of trees. */
public final class Rewriter {
    private Rewriter() {}

    /** The block with every {@code for} in it, at any depth, in its {@code while} form, and every note and clause as what it means. */
    public static List<Command> withoutFor(List<Command> block) {
        return withoutFor(block, List.of());
    }

    /** A {@code continue} gets the step of its loop in front. */
    private static List<Command> withoutFor(List<Command> block, List<Command> step) {
        List<Command> commands = new ArrayList<>();
        for (Command command : block) {
            if (command instanceof Command.Loop loop) {
                commands.addAll(loop.start());
                commands.add(Command.Loop.of(loop.condition(), withoutFor(loop.turn(), loop.step()), loop.span()));
            } else if (command instanceof Derived.Note || command instanceof Derived.Annotated) {
                commands.addAll(withoutFor(((Derived) command).expansion(), step));
            } else {
                commands.addAll(command instanceof Command.Continue ? step : List.of());
                commands.add(
                        command instanceof Command.Simple
                                ? command
                                : command(command, UnaryOperator.identity(), inner -> withoutFor(inner, step)));
            }
        }
        return List.copyOf(commands);
    }

    /** The block with each of the {@linkplain SyntaxTree#groups groups} in it, at any depth, as one command. */
    public static List<Command> grouped(List<Command> block, List<Span> groups) {
        return groups.isEmpty() ? block : grouped(block, groups.stream().collect(Collectors.groupingBy(Span::end)));
    }

    private static List<Command> grouped(List<Command> block, Map<Integer, List<Span>> groupsByEnd) {
        List<Command> commands = new ArrayList<>();
        for (Command command : block) {
            commands.add(
                    command instanceof Command.Simple
                            ? command
                            : command(command, UnaryOperator.identity(), inner -> grouped(inner, groupsByEnd)));
            for (Span group : groupsByEnd.getOrDefault(command.span().end(), List.of())) {
                int first = commands.size() - 1;
                while (first > 0 && commands.get(first).span().start() > group.start()) {
                    first--;
                }
                if (commands.get(first).span().start() == group.start() && first < commands.size() - 1) {
                    List<Command> members = commands.subList(first, commands.size());
                    Command whole = new Derived.Group(List.copyOf(members), group);
                    members.clear();
                    commands.add(whole);
                }
            }
        }
        return List.copyOf(commands);
    }

    /** The command with its own expressions and its own blocks replaced, in the order in which they would first run. */
    public static Command command(Command command, UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
        return switch (command) {
            case Command.Simple simple -> simple.map(expr);
            case Derived derived -> derived.map(expr, block);
            case Command.If choice -> {
                List<Command.Arm> arms = new ArrayList<>();
                for (Command.Arm arm : choice.arms()) {
                    arms.add(new Command.Arm(expr.apply(arm.condition()), block.apply(arm.body()), arm.span()));
                }
                yield new Command.If(List.copyOf(arms), block.apply(choice.otherwise()), choice.span());
            }
            case Command.Loop loop -> {
                List<Command> start = loop.start().isEmpty() ? List.of() : block.apply(loop.start());
                Expr condition = expr.apply(loop.condition());
                List<Command> body = block.apply(loop.body());
                yield new Command.Loop(
                        start, condition, loop.isFor() ? block.apply(loop.step()) : List.of(), body, loop.span());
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

    /** The expression with each part replaced, from the leaves up. An array's name in {@code a[i]} is left alone, and so is one after {@code &}. */
    public static Expr bottomUp(Expr expr, UnaryOperator<Expr> change) {
        UnaryOperator<Expr> inner = part -> bottomUp(part, change);
        Span span = expr.span();
        return change.apply(
                switch (expr) {
                    case Expr.Numeral _, Expr.Truth _ -> expr;
                    case Expr.Place place -> place(place, inner);
                    case Expr.Reference reference -> new Expr.Reference(place(reference.place(), inner), span);
                    case Expr.ArrayLiteral literal -> new Expr.ArrayLiteral(all(literal.elements(), inner), span);
                    case Expr.Indexing it -> Expr.indexed(inner.apply(it.array()), inner.apply(it.index()), span);
                    case Expr.Length length -> new Expr.Length(inner.apply(length.array()), span);
                    case Expr.Negation negation -> new Expr.Negation(inner.apply(negation.operand()), span);
                    case Expr.Not not -> new Expr.Not(inner.apply(not.operand()), span);
                    case Expr.Call call -> new Expr.Call(call.name(), all(call.arguments(), inner), span);
                    case Expr.Quantifier it ->
                        new Expr.Quantifier(
                                it.universal(),
                                it.name(),
                                inner.apply(it.from()),
                                inner.apply(it.to()),
                                inner.apply(it.body()),
                                span);
                    case Expr.Conditional it ->
                        new Expr.Conditional(
                                inner.apply(it.condition()),
                                inner.apply(it.whenTrue()),
                                inner.apply(it.whenFalse()),
                                span);
                    case Expr.Operation chain ->
                        new Expr.Operation(all(chain.operands(), inner), chain.operators(), chain.groupsRight(), span);
                });
    }

    private static List<Expr> all(List<Expr> exprs, UnaryOperator<Expr> change) {
        List<Expr> changed = new ArrayList<>(exprs);
        changed.replaceAll(change);
        return changed;
    }

    /** The place with each of its indices replaced. */
    static Expr.Place place(Expr.Place place, UnaryOperator<Expr> index) {
        return place instanceof Expr.Element element
                ? new Expr.Element(place(element.array(), index), index.apply(element.index()), element.span())
                : place;
    }
}
