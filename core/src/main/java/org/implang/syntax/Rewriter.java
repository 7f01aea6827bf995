package org.implang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes changed copies of syntax trees. */
public final class Rewriter {
    private Rewriter() {}

    /** The command with its own expressions and its own blocks replaced, in the order in which they would first run. */
    public static Command command(Command command, UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
        Span span = command.span();
        return switch (command) {
            case Command.Skip _,
                    Command.Break _,
                    Command.Continue _,
                    Command.Abort _,
                    Command.Halt _,
                    Command.Unset _ -> command;
            case Command.Await it -> new Command.Await(expr.apply(it.condition()), span);
            case Command.Havoc it -> new Command.Havoc(place(it.target(), expr), all(it.range(), expr), span);
            case Command.Atomic it -> new Command.Atomic(block.apply(it.body()), span);
            case Command.Choice it ->
                new Command.Choice(it.branches().stream().map(block).toList(), span);
            case Command.Parallel it ->
                new Command.Parallel(it.branches().stream().map(block).toList(), span);
            case Command.Guarded it -> new Command.Guarded(it.repeats(), arms(it.arms(), expr, block), span);
            case Command.Return it -> it.value() == null ? it : new Command.Return(expr.apply(it.value()), span);
            case Command.Assign it -> new Command.Assign(place(it.target(), expr), expr.apply(it.value()), span);
            case Command.Increment it -> new Command.Increment(place(it.target(), expr), it.up(), span);
            case Command.Update it ->
                new Command.Update(place(it.target(), expr), it.operator(), expr.apply(it.operand()), span);
            case Command.Declare it ->
                it.value() == null ? it : new Command.Declare(it.type(), it.variable(), expr.apply(it.value()), span);
            case Command.DeclareSized it ->
                new Command.DeclareSized(it.type(), it.variable(), all(it.sizes(), expr), span);
            case Command.DeclareArray it -> new Command.DeclareArray(it.variable(), expr.apply(it.value()), span);
            case Command.Read it ->
                new Command.Read(
                        it.targets().stream().map(to -> place(to, expr)).toList(), span);
            case Command.Print it ->
                new Command.Print(
                        it.items().stream()
                                .map(item -> item instanceof Expr e ? expr.apply(e) : item)
                                .toList(),
                        span);
            case Command.Descend it -> new Command.Descend(all(it.measures(), expr), span);
            case Command.Assert it -> new Command.Assert(it.role(), expr.apply(it.condition()), span);
            case Command.Invoke(Expr.Call call, Span _) ->
                new Command.Invoke(new Expr.Call(call.name(), all(call.arguments(), expr), call.span()), span);
            case Command.Repeat it -> new Command.Repeat(block.apply(it.body()), expr.apply(it.condition()), span);
            case Command.Count it ->
                new Command.Count(
                        it.counter(), expr.apply(it.from()), expr.apply(it.bound()), block.apply(it.body()), span);
            case Command.Let it -> new Command.Let(it.variable(), expr.apply(it.value()), block.apply(it.body()), span);
            case Command.Note it -> new Command.Note(expr.apply(it.formula()), span);
            case Command.Group it -> new Command.Group(block.apply(it.body()), span);
            case Command.If it -> new Command.If(arms(it.arms(), expr, block), block.apply(it.otherwise()), span);
            case Command.Loop loop -> {
                List<Command> start = loop.start().isEmpty() ? List.of() : block.apply(loop.start());
                Expr condition = expr.apply(loop.condition());
                List<Command> body = block.apply(loop.body());
                yield new Command.Loop(
                        start,
                        condition,
                        loop.isFor() ? block.apply(loop.step()) : List.of(),
                        loop.clauses().stream()
                                .map(it -> command(it, expr, block))
                                .toList(),
                        body,
                        span);
            }
        };
    }

    private static List<Command.Arm> arms(
            List<Command.Arm> arms, UnaryOperator<Expr> expr, UnaryOperator<List<Command>> block) {
        List<Command.Arm> changed = new ArrayList<>();
        for (Command.Arm arm : arms) {
            changed.add(new Command.Arm(expr.apply(arm.condition()), block.apply(arm.body()), arm.span()));
        }
        return List.copyOf(changed);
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
                    case Expr.Complement it -> new Expr.Complement(inner.apply(it.operand()), span);
                    case Expr.Slice it ->
                        new Expr.Slice(
                                inner.apply(it.array()),
                                it.from() == null ? null : inner.apply(it.from()),
                                it.to() == null ? null : inner.apply(it.to()),
                                span);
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
                    case Expr.Operation chain -> chain.with(all(chain.operands(), inner));
                });
    }

    private static List<Expr> all(List<Expr> exprs, UnaryOperator<Expr> change) {
        List<Expr> changed = new ArrayList<>(exprs);
        changed.replaceAll(change);
        return changed;
    }

    /** The place with each of its indices replaced. */
    private static Expr.Place place(Expr.Place place, UnaryOperator<Expr> index) {
        return place instanceof Expr.Element element
                ? new Expr.Element(place(element.array(), index), index.apply(element.index()), element.span())
                : place;
    }
}
