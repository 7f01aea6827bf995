package org.implang.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.implang.syntax.Builtin;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.jspecify.annotations.Nullable;

/** Resolves expressions: it gives names their symbols, groups operators, and applies the dialect's rules for reading a variable. */
final class ExpressionResolver {
    /** Arithmetic that would nest deeper than this as pairs stays a {@link Expression.Chain}. */
    private static final int DEEPEST_PAIRS = 200;

    private final SourceText text;
    private final Dialect dialect;
    private final Set<String> functions;
    private final Map<String, Symbol> variables = new HashMap<>();

    /** The names that the blocks, {@code let}s and quantifiers around have bound. */
    private final Map<String, Symbol> bound = new HashMap<>();

    /** For each of those bindings, innermost last: its name, and what that stood for before. */
    private final List<Map.Entry<String, Optional<Symbol>>> hidden = new ArrayList<>();

    /** What any other name stands for here. */
    private Function<String, Symbol> free = name -> variables.computeIfAbsent(name, Symbol::variable);

    /** What such a name stands for inside {@code old(e)}. It is null where {@code old} is no more than a function's name. */
    private final @Nullable UnaryOperator<Symbol> asPassed;

    private int depth;

    ExpressionResolver(
            SourceText text, Dialect dialect, Set<String> functions, @Nullable UnaryOperator<Symbol> asPassed) {
        this.text = text;
        this.dialect = dialect;
        this.functions = functions;
        this.asPassed = functions.contains("old") ? null : asPassed;
    }

    String position(Span span) {
        return text.lines().line(span.start()) + ":" + text.lines().column(span.start());
    }

    /** Resolves something in which a name stands for a new symbol. */
    <T> T binding(Symbol symbol, Supplier<T> inside) {
        int mark = hidden.size();
        bind(symbol);
        T result = inside.get();
        unbindTo(mark);
        return result;
    }

    /** Lets a name stand for a new symbol, until {@link #unbindTo}. */
    void bind(Symbol symbol) {
        hidden.add(Map.entry(symbol.name(), Optional.ofNullable(bound.put(symbol.name(), symbol))));
    }

    int bindings() {
        return hidden.size();
    }

    void unbindTo(int bindings) {
        while (hidden.size() > bindings) {
            Map.Entry<String, Optional<Symbol>> outer = hidden.removeLast();
            bound.compute(outer.getKey(), (_, _) -> outer.getValue().orElse(null));
        }
    }

    /** Resolves an expression in which the free names have another meaning. */
    Expression seeing(Function<String, Symbol> names, Expr expr, @Nullable Type wanted) {
        Function<String, Symbol> outer = free;
        free = names;
        Expression result = value(expr, wanted);
        free = outer;
        return result;
    }

    /** An expression whose position calls for a {@linkplain Wanted wanted} type. */
    Expression value(Expr expr, @Nullable Type wanted) {
        Span span = expr.span();
        return switch (expr) {
            case Expr.Variable it -> new Expression.Variable(symbol(it), reading(wanted), span);
            case Expr.Numeral it -> new Expression.Numeral(it.value(), span);
            case Expr.Operation it -> operation(it, Wanted.ofOperands(it, wanted, dialect));
            case Expr.Truth it -> new Expression.Truth(it.value(), span);
            case Expr.Element it -> place(it, Wanted.ofArray(wanted));
            case Expr.Indexing it -> Expression.indexed(value(it.array(), null), value(it.index(), Type.INT), span);
            case Expr.ArrayLiteral it ->
                new Expression.ArrayLiteral(values(it.elements(), Wanted.ofElements(it, wanted)), span);
            case Expr.Conditional it ->
                new Expression.Conditional(
                        value(it.condition(), Type.BOOL),
                        value(it.whenTrue(), wanted),
                        value(it.whenFalse(), wanted),
                        span);
            case Expr.Quantifier it -> quantifier(it);
            case Expr.Call it
            when asPassed != null && it.name().equals("old") && it.references().equals(List.of(false)) ->
                old(it.arguments().getFirst(), asPassed, wanted);
            case Expr.Call it -> call(it);
            case Expr.Reference it -> new Expression.Reference(place(it.place()), span);
            case Expr.Length it -> new Expression.Length(value(it.array(), Type.EMPTY_ARRAY), span);
            case Expr.Negation it -> new Expression.Negation(value(it.operand(), Type.INT), span);
            case Expr.Complement it -> new Expression.Complement(value(it.operand(), Type.INT), span);
            case Expr.Slice it ->
                new Expression.Slice(
                        value(it.array(), null),
                        it.from() == null ? null : value(it.from(), Type.INT),
                        it.to() == null ? null : value(it.to(), Type.INT),
                        span);
            case Expr.Not it -> new Expression.Not(value(it.operand(), Type.BOOL), span);
        };
    }

    List<Expression> values(List<Expr> exprs, @Nullable Type wanted) {
        Expression[] values = new Expression[exprs.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(exprs.get(i), wanted);
        }
        return List.of(values);
    }

    /** A place that is assigned to, or passed with {@code &}. */
    Expression.Place place(Expr.Place place) {
        return place(place, Type.INT_ARRAY);
    }

    private Expression.Place place(Expr.Place place, Type ofVariable) {
        return place instanceof Expr.Element it
                ? new Expression.Element(place(it.array(), ofVariable), value(it.index(), Type.INT), it.span())
                : whole(place.variable(), ofVariable);
    }

    /** A variable that stands for what it holds, with no conversion and no check. */
    Expression.Variable whole(Expr.Variable variable, @Nullable Type wanted) {
        return new Expression.Variable(
                symbol(variable),
                dialect.has(Dialect.Rule.KEYED_BY_TYPE) ? Reading.preferring(wanted) : Reading.PLAIN,
                variable.span());
    }

    Expression.Call call(Expr.Call call) {
        return new Expression.Call(
                call.name(),
                functions.contains(call.name()) ? null : Builtin.named(call.name()),
                values(call.arguments(), null),
                call.span());
    }

    private Symbol symbol(Expr.Variable variable) {
        Symbol symbol = bound.get(variable.name());
        return symbol != null ? symbol : free.apply(variable.name());
    }

    private Reading reading(@Nullable Type wanted) {
        if (dialect.has(Dialect.Rule.KEYED_BY_TYPE)) {
            return Reading.preferring(wanted);
        } else if (dialect.has(Dialect.Rule.BOOLEANS_READ_AS_INTEGERS) && wanted != Type.BOOL) {
            return Reading.BOOLEAN_AS_INTEGER;
        }
        return dialect.has(Dialect.Rule.NO_WHOLE_ARRAYS) ? Reading.NO_WHOLE_ARRAY : Reading.PLAIN;
    }

    private Expression old(Expr expr, UnaryOperator<Symbol> passed, @Nullable Type wanted) {
        Function<String, Symbol> outer = free;
        return seeing(name -> passed.apply(outer.apply(name)), expr, wanted);
    }

    private Expression quantifier(Expr.Quantifier it) {
        Symbol symbol = new Symbol(it.name().name(), Symbol.Kind.BOUND, position(it.span()), null);
        return new Expression.Quantifier(
                it.universal(),
                new Expression.Variable(symbol, it.name().span()),
                value(it.from(), Type.INT),
                value(it.to(), Type.INT),
                binding(symbol, () -> value(it.body(), Type.BOOL)),
                it.span());
    }

    private Expression operation(Expr.Operation operation, @Nullable Type wanted) {
        Operator first = operation.operators().getFirst();
        Span span = operation.span();
        int pairs = operation.operators().size();
        if (first.isLogical()) {
            return new Expression.Logic(first, values(operation.operands(), wanted), span);
        } else if (first == Operator.CONCATENATE) {
            return new Expression.Concatenation(values(operation.operands(), wanted), span);
        } else if (pairs > 1 && depth + pairs > DEEPEST_PAIRS) {
            return new Expression.Chain(values(operation.operands(), wanted), operation, span);
        }
        depth += pairs;
        int[] left = {pairs};
        Expression result = operation.reduce(
                i -> value(operation.operands().get(i), wanted),
                (a, operator, b, part) -> new Expression.Binary(a, operator, b, --left[0] > 0, part));
        depth -= pairs;
        return result;
    }
}
