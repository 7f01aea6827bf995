package org.implang.syntax;

import java.util.List;
import java.util.function.UnaryOperator;

/** Renames the variables of commands, where they are read and where they are set. */
public record Renaming(UnaryOperator<String> names) {
    public List<Command> block(List<Command> commands) {
        return commands.stream().map(this::command).toList();
    }

    private Command command(Command original) {
        Command command = Rewriter.command(original, this::expression, this::block);
        return switch (command) {
            case Command.Assign it -> new Command.Assign(place(it.target()), it.value(), it.span());
            case Command.Update it -> new Command.Update(place(it.target()), it.operator(), it.operand(), it.span());
            case Command.Increment it -> new Command.Increment(place(it.target()), it.up(), it.span());
            case Command.Declare it -> new Command.Declare(it.type(), variable(it.variable()), it.value(), it.span());
            case Command.Read it ->
                new Command.Read(
                        it.targets().stream().<Expr.Place>map(this::place).toList(), it.span());
            case Derived.Count it ->
                new Derived.Count(variable(it.counter()), it.from(), it.bound(), it.body(), it.place(), it.span());
            case Derived.Let it ->
                new Derived.Let(variable(it.variable()), it.value(), it.body(), it.place(), it.span());
            default -> command;
        };
    }

    /** The expression with its variables renamed, all but the temporaries, such as a quantifier's own. */
    public static Expr free(Expr expr, UnaryOperator<String> names) {
        return new Renaming(name -> Names.isTemporary(name) ? name : names.apply(name)).expression(expr);
    }

    public Expr expression(Expr whole) {
        return Rewriter.bottomUp(whole, expr -> switch (expr) {
            case Expr.Place place -> place(place);
            case Expr.Reference reference -> new Expr.Reference(place(reference.place()), reference.span());
            default -> expr;
        });
    }

    private Expr.Place place(Expr.Place place) {
        return place instanceof Expr.Element element
                ? new Expr.Element(place(element.array()), element.index(), element.span())
                : variable(place.variable());
    }

    private Expr.Variable variable(Expr.Variable variable) {
        return new Expr.Variable(names.apply(variable.name()), variable.span());
    }
}
