package org.implang.program;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;

/**
 * Turns resolved statements back into syntax, so that they can be printed. Blocks are converted only when they are looked at, since a
 * trace shows just the start of what remains.
 *
 * @param names how to write each symbol
 * @param asWritten whether to keep what only the text distinguishes, such as {@code x++}, or the brackets in {@code (a + b) + c}
 */
public record Unparser(Function<Symbol, String> names, boolean asWritten) {
    public static final Unparser AS_WRITTEN = new Unparser(Symbol::text, true);

    /** An expression as a dialect writes it, cut short after so many characters. */
    public static String text(Expression expression, Dialect dialect, int limit) {
        return new Printer(dialect).expression(AS_WRITTEN.expr(expression), limit);
    }

    /** An expression that evaluates to this value. */
    public static Expr literal(Object value) {
        return AS_WRITTEN.expr(Expression.literal(value));
    }

    public List<Command> block(List<Statement> statements) {
        return mapped(statements, this::command);
    }

    public Command command(Statement statement) {
        Span span = statement.span();
        return switch (statement) {
            case Statement.Skip _ -> new Command.Skip(span);
            case Statement.Break _ -> new Command.Break(span);
            case Statement.Continue _ -> new Command.Continue(span);
            case Statement.Return it -> new Command.Return(it.value() == null ? null : expr(it.value()), span);
            case Statement.Assign it ->
                asWritten && it.origin() != null
                        ? it.origin()
                        : new Command.Assign(place(it.target()), expr(it.value()), span);
            case Statement.Update it -> it.origin();
            case Statement.Declare it -> it.origin();
            case Statement.DeclareArray it -> it.origin();
            case Statement.Read it -> new Command.Read(mapped(it.places(), this::place), span);
            case Statement.Print it -> print(it);
            case Statement.Assert it -> new Command.Assert(it.role().atRunTime(), expr(it.condition()), span);
            case Statement.Descend it -> new Command.Descend(mapped(it.measures(), this::expr), span);
            case Statement.Invoke it -> new Command.Invoke((Expr.Call) expr(it.call()), span);
            case Statement.If it -> new Command.If(arms(it), body(it.otherwise()), span);
            case Statement.Abort _ -> new Command.Abort(span);
            case Statement.Halt _ -> new Command.Halt(span);
            case Statement.Await it -> new Command.Await(expr(it.condition()), span);
            case Statement.Havoc it -> new Command.Havoc(place(it.target()), mapped(it.range(), this::expr), span);
            case Statement.Choice it when it.hasGuards() -> new Command.Guarded(false, arms(it), span);
            case Statement.Choice it -> new Command.Choice(mapped(it.arms(), arm -> body(arm.body())), span);
            case Derived.Repetition it -> new Command.Guarded(true, arms(it.choice()), span);
            case Derived.Parallel it ->
                new Command.Parallel(mapped(it.branches(), branch -> body(branch.body())), span);
            case Derived.Atomic it -> new Command.Atomic(body(it.expansion()), span);
            case Statement.Loop it -> Command.Loop.of(expr(it.condition()), body(it.turn()), span);
            case Derived.Repeat it -> new Command.Repeat(body(it.body()), expr(it.condition()), span);
            case Derived.Count it ->
                new Command.Count(variable(it.counter()), expr(it.from()), expr(it.bound()), body(it.body()), span);
            case Derived.Let it ->
                new Command.Let(
                        variable(it.binding().target()), expr(it.binding().value()), body(it.body()), span);
            case Derived.Unset it ->
                it.outer() == null
                        ? new Command.Unset(variable(it.variable()), span)
                        : new Command.Assign(variable(it.variable()), expr(it.outer()), span);
            case Derived.Group _, Derived.Annotated _, Derived.Block _ ->
                new Command.Group(block(((Derived) statement).expansion()), span);
        };
    }

    private List<Command.Arm> arms(Statement.Branching choice) {
        return mapped(choice.arms(), arm -> new Command.Arm(expr(arm.condition()), body(arm.body()), arm.span()));
    }

    /** A body is a block already. */
    private List<Command> body(List<Statement> statements) {
        if (statements.size() == 1 && statements.getFirst() instanceof Derived.Block block) {
            return block(block.expansion());
        }
        return block(asWritten ? statements : Statement.orSkip(statements));
    }

    private Command print(Statement.Print print) {
        Iterator<Expression> values = print.values().iterator();
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < print.size(); i++) {
            String text = print.texts().get(i);
            items.add(text != null ? new Item.Text(text, print.span()) : expr(values.next()));
        }
        return new Command.Print(items, print.span());
    }

    public Expr expr(Expression expression) {
        Span span = expression.span();
        return switch (expression) {
            case Expression.Numeral it -> new Expr.Numeral(it.value(), span);
            case Expression.Truth it -> new Expr.Truth(it.value(), span);
            case Expression.Variable it -> variable(it);
            case Expression.Element it -> new Expr.Element(place(it.array()), expr(it.index()), span);
            case Expression.Indexing it -> new Expr.Indexing(expr(it.array()), expr(it.index()), span);
            case Expression.Conditional it ->
                new Expr.Conditional(expr(it.condition()), expr(it.whenTrue()), expr(it.whenFalse()), span);
            case Expression.Quantifier it ->
                new Expr.Quantifier(
                        it.universal(), variable(it.variable()), expr(it.from()), expr(it.to()), expr(it.body()), span);
            case Expression.Call it -> new Expr.Call(it.name(), mapped(it.arguments(), this::expr), span);
            case Expression.Reference it -> new Expr.Reference(place(it.place()), span);
            case Expression.ArrayLiteral it -> new Expr.ArrayLiteral(mapped(it.elements(), this::expr), span);
            case Expression.Length it -> new Expr.Length(expr(it.array()), span);
            case Expression.Negation it -> new Expr.Negation(expr(it.operand()), span);
            case Expression.Complement it -> new Expr.Complement(expr(it.operand()), span);
            case Expression.Slice it ->
                new Expr.Slice(
                        expr(it.array()),
                        it.from() == null ? null : expr(it.from()),
                        it.to() == null ? null : expr(it.to()),
                        span);
            case Expression.Not it -> new Expr.Not(expr(it.operand()), span);
            case Expression.Binary it -> binary(it);
            case Expression.Logic it -> joined(it.operator(), it.operands(), span);
            case Expression.Concatenation it -> joined(Operator.CONCATENATE, it.operands(), span);
            case Expression.Chain it -> it.syntax().with(mapped(it.operands(), this::expr));
        };
    }

    private Expr joined(Operator operator, List<Expression> operands, Span span) {
        List<Expression> flat = new ArrayList<>(operands);
        while (!asWritten
                && operator != Operator.IMPLIES
                && flat.getFirst() instanceof Expression.Logic inner
                && inner.operator() == operator) {
            flat.removeFirst();
            flat.addAll(0, inner.operands());
        }
        return new Expr.Operation(
                mapped(flat, this::expr), Collections.nCopies(flat.size() - 1, operator), false, span);
    }

    /** The links of a chain become one operation again. */
    private Expr binary(Expression.Binary whole) {
        List<Expr> operands = new ArrayList<>();
        List<Operator> operators = new ArrayList<>();
        flatten(whole, operands, operators);
        return new Expr.Operation(operands, operators, isLink(whole.right()), whole.span());
    }

    private void flatten(Expression.Binary pair, List<Expr> operands, List<Operator> operators) {
        addOperand(pair.left(), operands, operators);
        operators.add(pair.operator());
        addOperand(pair.right(), operands, operators);
    }

    private void addOperand(Expression operand, List<Expr> operands, List<Operator> operators) {
        if (isLink(operand)) {
            flatten((Expression.Binary) operand, operands, operators);
        } else {
            operands.add(expr(operand));
        }
    }

    private boolean isLink(Expression operand) {
        return asWritten && operand instanceof Expression.Binary it && it.isLink();
    }

    private Expr.Place place(Expression.Place place) {
        return (Expr.Place) expr(place);
    }

    private Expr.Variable variable(Expression.Place place) {
        return new Expr.Variable(names.apply(place.symbol()), place.variable().span());
    }

    private static <A, B> List<B> mapped(List<A> list, Function<A, B> convert) {
        return new AbstractList<>() {
            @Override
            public B get(int index) {
                return convert.apply(list.get(index));
            }

            @Override
            public int size() {
                return list.size();
            }
        };
    }
}
