package org.implang.syntax;

import java.util.List;
import java.util.function.UnaryOperator;

/** Renames the variables of commands of the dialect {@code while}, where they are read and where they are set. */
public record Renaming(UnaryOperator<String> names) {
    public List<Command> block(List<Command> commands) {
        return commands.stream().map(this::command).toList();
    }

    private Command command(Command original) {
        Command command = Rewriter.command(original, expr -> Rewriter.bottomUp(expr, this::part), this::block);
        return switch (command) {
            case Command.Assign it -> new Command.Assign(place(it.target()), it.value(), it.span());
            case Command.Update it -> new Command.Update(place(it.target()), it.operator(), it.operand(), it.span());
            case Command.Increment it -> new Command.Increment(place(it.target()), it.up(), it.span());
            case Command.Declare it -> new Command.Declare(it.type(), place(it.variable()), it.value(), it.span());
            case Command.Read it ->
                new Command.Read(
                        it.targets().stream().<Expr.Place>map(this::place).toList(), it.span());
            case Derived.Count it ->
                new Derived.Count(place(it.counter()), it.from(), it.bound(), it.body(), it.place(), it.span());
            case Derived.Let it -> new Derived.Let(place(it.variable()), it.value(), it.body(), it.place(), it.span());
            default -> command;
        };
    }

    private Expr part(Expr expr) {
        return switch (expr) {
            case Expr.Variable variable -> place(variable);
            case Expr.Reference reference -> new Expr.Reference(place(reference.place()), reference.span());
            default -> expr;
        };
    }

    /** That dialect has no elements. */
    private Expr.Variable place(Expr.Place place) {
        return new Expr.Variable(names.apply(place.variable().name()), place.span());
    }
}
