package org.implang.verify.outline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Operator;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.translation.NotePlan;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** Dijkstra's weakest precondition, for code with no loop. */
public final class Preconditions {
    /** Each {@code if} doubles a formula, and past this many parts nobody would read it. */
    private static final int LARGEST = 1_500;

    /** Something that the rules cannot pass. */
    @SuppressWarnings("serial") // never serialised
    public static final class Obstacle extends RuntimeException {
        private final Span span;

        Obstacle(String what, Span span) {
            super(what, null, false, false);
            this.span = span;
        }

        public Span span() {
            return span;
        }
    }

    private final Problem problem;
    private final @Nullable Definedness definedness;
    private int symbols;

    /** With {@code safely}, a precondition also says that nothing fails. Without, it only follows the values. */
    public Preconditions(Problem problem, boolean safely) {
        this.problem = problem;
        this.definedness = safely ? new Definedness(problem.program()) : null;
    }

    /** What must hold before a turn of a loop for a formula to hold at the next test. Null if that cannot be said. */
    public @Nullable Expression ofTurn(Statement.Loop loop, Expression after) {
        try {
            Assertion before = of(loop.turn(), Assertion.of(after), Assertion.TRUE);
            return before.universals().isEmpty() ? before.body() : null;
        } catch (Obstacle _) {
            return null;
        }
    }

    /** {@code left} is what must hold where a jump leaves the block. */
    private Assertion of(List<Statement> block, Assertion after, Assertion left) {
        Assertion now = after;
        for (Statement statement : block.reversed()) {
            Assertion next = now;
            now = switch (statement) {
                case Statement.Return it
                when it.value() != null ->
                    of(
                            new Statement.Assign(
                                    new Expression.Variable(Symbol.RESULT, Span.NONE), it.value(), it.span()),
                            left);
                case Statement.Abort _ ->
                    definedness == null ? Assertion.TRUE : Assertion.of(new Expression.Truth(false, Span.NONE));
                case Statement.Halt it -> throw new Obstacle("a `halt` inside a call", it.span());
                case Statement.Jump _ -> left;
                case Statement.Assert it when NotePlan.isNote(it) -> next;
                case Statement.Simple it -> of(it, next);
                case Statement.If it ->
                    ofChoice(
                            it.arms().getFirst().condition(),
                            of(it.arms().getFirst().body(), next, left),
                            of(it.afterFirstArm(), next, left));
                case Statement.Choice it ->
                    ofAnyArm(
                            it,
                            it.arms().stream()
                                    .map(arm -> of(arm.body(), next, left))
                                    .toList(),
                            of(it.otherwise(), next, left));
                case Statement.Loop it -> throw new Obstacle("a loop in a function that has no `ensures`", it.span());
                case Derived it -> of(it.expansion(), next, left);
            };
        }
        return now;
    }

    Assertion ofChoice(Expression condition, Assertion whenTrue, Assertion whenFalse) {
        Assertion before = whenTrue.equals(whenFalse)
                ? whenTrue
                : whenTrue.given(condition).and(whenFalse.given(Formulas.not(condition.placeless())));
        refuseInput(condition);
        return evaluating(List.of(condition), before, condition.span());
    }

    /** Each guard must imply what its arm needs, and if none holds, what then runs must have what it needs. */
    Assertion ofAnyArm(Statement.Choice choice, List<Assertion> arms, Assertion otherwise) {
        if (!choice.hasGuards()) {
            return arms.stream().reduce(Assertion::and).orElseThrow();
        }
        choice.operands().forEach(this::refuseInput);
        Assertion before = otherwise.given(
                Formulas.not(Formulas.chain(Operator.OR, choice.operands()).placeless()));
        for (int i = 0; i < arms.size(); i++) {
            before = before.and(arms.get(i).given(choice.arms().get(i).condition()));
        }
        return evaluating(choice.operands(), before, choice.span());
    }

    /** Of a command that does not jump. */
    Assertion of(Statement.Simple statement, Assertion after) {
        Assertion before =
                switch (statement) {
                    case Statement.Assign it -> assignment(it.target(), it.value(), after);
                    case Statement.Declare it -> assignment(it.variable(), it.value(), after);
                    case Statement.Update it ->
                        assignment(it.target(), Formulas.of(it.target(), it.operator(), it.operand()), after);
                    case Statement.DeclareArray it -> newArray(it, after);
                    case Statement.Read it -> {
                        Assertion now = after;
                        for (Expression.Place place : it.places().reversed()) {
                            Symbol any = fresh(place.symbol().name());
                            now = evaluating(List.of(place), assigned(place, Formulas.variable(any), now), it.span())
                                    .forAll(List.of(any));
                        }
                        yield now;
                    }
                    case Statement.Assert it when it.role() == Role.ASSUME -> after.given(it.condition());
                    case Statement.Assert _, Statement.Await _ ->
                        definedness == null
                                ? after
                                : after.after(statement.operands().getFirst());
                    case Statement.Havoc it -> {
                        Expression.Variable any = new Expression.Variable(
                                fresh(it.target().symbol().name()), Span.NONE);
                        Assertion then = assigned(it.target(), any, after);
                        yield (it.range().isEmpty()
                                        ? then
                                        : then.given(Formulas.chain(
                                                Operator.AND,
                                                List.of(
                                                        Formulas.of(it.range().getFirst(), Operator.LESS_OR_EQUAL, any),
                                                        Formulas.of(
                                                                any,
                                                                Operator.LESS,
                                                                it.range().getLast())))))
                                .forAll(List.of(any.symbol()));
                    }
                    case Statement.Invoke it -> call(it.call(), null, after);
                    case Statement.Skip _, Statement.Print _, Statement.Descend _ -> after;
                    case Statement.Jump _ -> throw new AssertionError("its postcondition is that of its target");
                };
        return statement instanceof Statement.Read
                ? before
                : evaluating(statement.expressions(), before, statement.span());
    }

    private Assertion evaluating(List<Expression> expressions, Assertion after, Span where) {
        Assertion before = after;
        for (Expression expression : definedness == null ? List.<Expression>of() : expressions.reversed()) {
            before = before.after(Objects.requireNonNull(definedness).of(expression));
        }
        int[] size = {0};
        before.body().walk(_ -> size[0]++);
        if (size[0] > LARGEST) {
            throw new Obstacle("so many branches with no note between them", where);
        }
        return before;
    }

    private Assertion assignment(Expression.Place target, Expression value, Assertion after) {
        Subprogram callee =
                value instanceof Expression.Call call ? problem.program().function(call.name()) : null;
        if (callee != null
                && value instanceof Expression.Call call
                && (callee.hasContract() || !problem.calls().isPure(call))) {
            return call(call, target, after);
        }
        List<Symbol> inputs = new ArrayList<>();
        Expression known = value.rewrite(part -> {
            if (part instanceof Expression.Call it && it.builtin() == Builtin.READ) {
                inputs.add(fresh(target.symbol().name()));
                return Formulas.variable(inputs.getLast());
            }
            return part;
        });
        refuseInput(known);
        return assigned(target, known, after).forAll(inputs);
    }

    private void refuseInput(Expression expression) {
        if (!problem.calls().isPure(expression)) {
            throw new Obstacle("an expression that depends on the input", expression.span());
        }
    }

    /** The rule of assignment. To assign an element is to assign its array. */
    private static Assertion assigned(Expression.Place target, Expression value, Assertion after) {
        return target instanceof Expression.Element it
                ? assigned(
                        it.array(),
                        Simplifier.updated(it.array().placeless(), it.index().placeless(), value),
                        after)
                : after.replacing(Map.of(target.symbol(), value.placeless()));
    }

    private Assertion newArray(Statement.DeclareArray declaration, Assertion after) {
        Type type = Objects.requireNonNullElse(declaration.type(), Type.INT_ARRAY);
        if (declaration.type() == null && declaration.sizes().getFirst() instanceof Expression.ArrayLiteral given) {
            return assigned(declaration.variable(), given, after);
        }
        Symbol array = fresh(declaration.variable().symbol().name());
        Assertion before = assigned(declaration.variable(), Formulas.variable(array), after)
                .given(isBlank(Formulas.variable(array), type, declaration.sizes()))
                .forAll(List.of(array));
        for (Expression size : definedness == null
                ? List.<Expression>of()
                : declaration.sizes().reversed()) {
            before = before.after(Definedness.isNatural(size));
        }
        return before;
    }

    private Expression isBlank(Expression value, Type type, List<Expression> sizes) {
        if (sizes.isEmpty()) {
            return type == Type.BOOL ? Formulas.not(value) : Formulas.of(value, Operator.EQUAL, Formulas.number(0));
        }
        Expression.Variable index = new Expression.Variable(fresh("k"), Span.NONE);
        Expression cells =
                isBlank(Expression.indexed(value, index, Span.NONE), type.element(), sizes.subList(1, sizes.size()));
        return Formulas.chain(
                Operator.AND,
                List.of(
                        Formulas.of(new Expression.Length(value, Span.NONE), Operator.EQUAL, sizes.getFirst()),
                        new Expression.Quantifier(
                                true, index, Formulas.number(0), sizes.getFirst(), cells, Span.NONE)));
    }

    /** The outputs are any values that the {@code ensures} allows. With no contract, they are what the body computes. */
    private Assertion call(Expression.Call call, Expression.@Nullable Place target, Assertion after) {
        Subprogram callee = problem.program().function(call.name());
        if (callee == null || callee.parameters().size() != call.arguments().size()) {
            return after;
        }
        Map<Symbol, Expression> outputs = new LinkedHashMap<>();
        outputs.put(
                Symbol.RESULT,
                Formulas.variable(
                        fresh(target == null ? "result" : target.symbol().name())));
        Assertion then =
                target == null ? after : assigned(target, Objects.requireNonNull(outputs.get(Symbol.RESULT)), after);
        for (int i = call.arguments().size() - 1; i >= 0; i--) {
            if (call.arguments().get(i) instanceof Expression.Reference it) {
                Expression output = Formulas.variable(fresh(it.place().symbol().name()));
                outputs.put(callee.parameters().get(i), output);
                then = assigned(it.place(), output, then);
            }
        }
        Map<Symbol, Expression> values = Definedness.passed(callee, call);
        if (callee.hasContract()) {
            values.putAll(outputs);
            for (Statement.Assert clause : callee.contract().exit().reversed()) {
                then = then.given(Formulas.replacing(clause.condition(), values));
            }
            return then.forAll(outputs.values().stream()
                    .flatMap(it -> it.symbols().stream())
                    .toList());
        } else if (problem.calls().isRecursive(callee)) {
            throw new Obstacle("a call of a recursive function that has no `ensures`", call.span());
        }
        // The caller's variables are hidden, so that the callee's of the same names do not capture them.
        Map<Symbol, Expression> inCallee = new HashMap<>();
        outputs.forEach(
                (name, output) -> inCallee.put(((Expression.Variable) output).symbol(), Formulas.variable(name)));
        for (Symbol own : then.body().symbols()) {
            if (!inCallee.containsKey(own) && !then.universals().contains(own)) {
                Symbol hidden = fresh(own.name());
                inCallee.put(own, Formulas.variable(hidden));
                values.put(hidden, Formulas.variable(own));
            }
        }
        if (problem.program().dialect().has(Dialect.Rule.UNSET_IS_ZERO)) {
            problem.program().scope(callee).symbols().forEach(it -> values.putIfAbsent(it, Formulas.number(0)));
        }
        Assertion atEnd = then.replacing(inCallee);
        return of(callee.body(), atEnd, atEnd).replacing(values);
    }

    private Symbol fresh(String name) {
        return new Symbol(name, Symbol.Kind.BOUND, "#" + symbols++, null);
    }
}
