package org.implang.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Builtin;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Operator;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;

/** Warns of type errors that are certain, if their command runs. A type that depends on the path taken or on the input counts as unknown. */
final class TypeCheck {
    private final Program program;

    private final List<Diagnostic> found;

    /** What is certain at the point that has been reached. */
    private final Map<Symbol, Known> known = new HashMap<>();

    private record Known(Type type, boolean declared) {}

    private TypeCheck(Program program, List<Diagnostic> found) {
        this.program = program;
        this.found = found;
    }

    static List<Diagnostic> warnings(Program program) {
        List<Diagnostic> found = new ArrayList<>();
        new TypeCheck(program, found).block(program.top().body());
        for (Subprogram function : program.functions()) {
            TypeCheck pass = new TypeCheck(program, found);
            function.signature()
                    .parameters()
                    .forEach(it -> pass.set(Symbol.of(it), Objects.requireNonNullElse(it.type(), Type.UNKNOWN), true));
            pass.block(function.body());
        }
        return found;
    }

    private void block(List<Statement> commands) {
        for (Statement command : commands) {
            switch (command) {
                case Statement.Simple simple -> simple(simple);
                case Derived derived -> block(derived.expansion());
                case Statement.Branching choice -> {
                    choice.expressions().forEach(condition -> expect(condition, Type.BOOL, "a condition"));
                    Map<Symbol, Known> before = new HashMap<>();
                    Set<Symbol> changed = Statement.replaces(List.of(choice));
                    changed.stream()
                            .filter(known::containsKey)
                            .forEach(symbol -> before.put(symbol, known.get(symbol)));
                    for (List<Statement> body : choice.blocks()) {
                        block(body);
                        known.keySet().removeAll(changed);
                        known.putAll(before);
                    }
                    forgetWhatMayChange(choice);
                }
                case Statement.Loop loop -> {
                    forgetWhatMayChange(loop);
                    expect(loop.condition(), Type.BOOL, "a condition");
                    Set<Symbol> open = Statement.replaces(loop.turn());
                    open.removeIf(known::containsKey);
                    for (List<Statement> part : List.of(loop.body(), loop.step())) {
                        block(part);
                        known.keySet().removeAll(open);
                    }
                }
            }
        }
    }

    private void forgetWhatMayChange(Statement compound) {
        Statement.walk(List.of(compound), command -> {
            if (command instanceof Statement.Simple simple) {
                for (Symbol symbol : Statement.replaces(List.of(simple))) {
                    Known now = known.get(symbol);
                    boolean stays = now != null
                            && !(simple instanceof Statement.Declare || simple instanceof Statement.DeclareArray)
                            && (now.declared()
                                    || (simple instanceof Statement.Assign assign
                                            && Wanted.evident(Unparser.AS_WRITTEN.expr(assign.value())) == now.type()));
                    if (!stays) {
                        known.remove(symbol);
                    }
                }
            }
        });
    }

    private void simple(Statement.Simple command) {
        switch (command) {
            case Statement.Update update -> common(update.operands(), Type.INT, operandOf(update.operator()));
            // One warning is enough for `b++`.
            case Statement.Assign assign when assign.origin() != null -> typeOf(assign.value());
            case Statement.Assign assign -> assign(assign.target(), typeOf(assign.value()), assign.span());
            case Statement.Read read -> read.targets().forEach(target -> assign(target, Type.INT, target.span()));
            case Statement.Havoc havoc -> {
                common(havoc.range(), Type.INT, "the end of a range");
                assign(havoc.target(), Type.INT, havoc.span());
            }
            case Statement.Await await -> expect(await.condition(), Type.BOOL, "a condition");
            case Statement.Assert assertion -> expect(assertion.condition(), Type.BOOL, "an assertion");
            case Statement.Descend descend ->
                descend.measures().forEach(it -> expect(it, Type.INT, "what `decreases`"));
            case Statement.Declare declare -> {
                expect(
                        declare.value(),
                        declare.type(),
                        "the value of `" + declare.variable().symbol().name() + "`");
                set(declare.variable().symbol(), declare.type(), true);
            }
            case Statement.DeclareArray sized
            when sized.type() != null -> {
                sized.sizes().forEach(size -> expect(size, Type.INT, "an array's size"));
                set(sized.variable().symbol(), Objects.requireNonNull(sized.type()), true);
            }
            case Statement.DeclareArray array -> {
                Type type = typeOf(array.sizes().getFirst());
                set(array.variable().symbol(), type == Type.INT ? Type.INT_ARRAY : type, true);
            }
            case Statement.Skip _, Statement.Jump _, Statement.Print _, Statement.Invoke _ ->
                command.expressions().forEach(this::typeOf);
        }
    }

    private void assign(Expression.Place target, Type type, Span place) {
        Known old = known.get(target.symbol());
        Type fixed = target instanceof Expression.Element
                ? typeOf(target)
                : program.dialect().has(Rule.INTEGERS_ONLY)
                        ? Type.INT
                        : old != null && old.declared() ? old.type() : Type.UNKNOWN;
        if (!fixed.fits(type)) {
            warn(
                    "`" + program.text().text(target.span()) + "` must be " + fixed.description()
                            + ", but this gives it " + type.description(),
                    place);
        } else if (target instanceof Expression.Variable variable && (old == null || !old.declared())) {
            set(variable.symbol(), type, false);
        }
    }

    private void set(Symbol symbol, Type type, boolean declared) {
        boolean readsAsOther =
                program.dialect().has(Rule.KEYED_BY_TYPE) || program.dialect().has(Rule.BOOLEANS_READ_AS_INTEGERS);
        if (type == Type.UNKNOWN || readsAsOther) {
            known.remove(symbol);
        } else {
            known.put(symbol, new Known(type, declared && type.isKnown()));
        }
    }

    private Type typeOf(Expression expr) {
        return switch (expr) {
            case Expression.Numeral _ -> Type.INT;
            case Expression.Truth _ -> Type.BOOL;
            case Expression.Variable variable ->
                known.getOrDefault(variable.symbol(), new Known(Type.UNKNOWN, false))
                        .type();
            case Expression.Element _, Expression.Indexing _ -> {
                expect(expr.parts().getLast(), Type.INT, "an index");
                yield expect(expr.parts().getFirst(), Type.EMPTY_ARRAY, "what is indexed")
                        .element();
            }
            case Expression.Reference reference -> {
                Type type = typeOf(reference.place());
                known.computeIfPresent(
                        reference.place().symbol(),
                        (_, old) -> old.declared() || reference.place() instanceof Expression.Element ? old : null);
                yield type;
            }
            case Expression.ArrayLiteral literal ->
                common(literal.elements(), Type.UNKNOWN, "like the elements before it, this")
                        .array();
            case Expression.Length length -> {
                expect(length.array(), Type.EMPTY_ARRAY, "the operand of `len`");
                yield Type.INT;
            }
            case Expression.Negation negation -> expect(negation.operand(), Type.INT, "the operand of `-`");
            case Expression.Complement it -> expect(it.operand(), Type.INT, "the operand of `~`");
            case Expression.Slice it -> {
                common(it.parts().subList(1, it.parts().size()), Type.INT, "the end of a slice");
                yield expect(it.array(), Type.EMPTY_ARRAY, "what is sliced");
            }
            case Expression.Not not -> expect(not.operand(), Type.BOOL, "the operand of `not`");
            case Expression.Conditional choice -> {
                expect(choice.condition(), Type.BOOL, "a condition");
                Type first = typeOf(choice.whenTrue());
                yield typeOf(choice.whenFalse()) == first ? first : Type.UNKNOWN;
            }
            case Expression.Call call -> call(call);
            case Expression.Quantifier it -> {
                common(List.of(it.from(), it.to()), Type.INT, "the end of a range");
                set(it.variable().symbol(), Type.INT, false);
                yield expect(it.body(), Type.BOOL, "the body of `" + it.word() + "`");
            }
            case Expression.Binary it -> operation(it.operator(), it);
            case Expression.Logic it -> operation(it.operator(), it);
            case Expression.Concatenation it -> operation(Operator.CONCATENATE, it);
            case Expression.Chain it -> operation(it.syntax().operators().getFirst(), it);
        };
    }

    private Type call(Expression.Call call) {
        Subprogram callee = program.function(call.name());
        Builtin builtin = call.builtin();
        List<Signature.Parameter> parameters =
                callee == null ? List.of() : callee.signature().parameters();
        for (int i = 0; i < call.arguments().size(); i++) {
            Type wanted = builtin != null
                    ? Type.INT
                    : i < parameters.size() ? parameters.get(i).type() : null;
            expect(
                    call.arguments().get(i),
                    Objects.requireNonNullElse(wanted, Type.UNKNOWN),
                    "argument " + (i + 1) + " of `" + call.name() + "`");
        }
        return builtin == null ? Type.UNKNOWN : builtin.result();
    }

    private Type operation(Operator operator, Expression operation) {
        Type operands = common(operation.parts(), operator.operandType(), operandOf(operator));
        return operator.isComparison() ? Type.BOOL : operands;
    }

    private static String operandOf(Operator operator) {
        return "this operand of `" + operator.symbol() + "`";
    }

    private Type common(List<Expression> exprs, Type wanted, String role) {
        Type common = wanted;
        for (Expression expr : exprs) {
            common = expect(expr, common, role);
        }
        return common;
    }

    /** Gives the type that the expression has if it does not fail. */
    private Type expect(Expression expr, Type wanted, String role) {
        Type type = typeOf(expr);
        if (wanted.fits(type)) {
            return wanted.join(type);
        }
        warn(
                role + " must be " + (wanted == Type.EMPTY_ARRAY ? "an array" : wanted.description()) + ", but it is "
                        + type.description(),
                expr.span());
        return wanted;
    }

    private void warn(String reason, Span place) {
        found.add(Diagnostic.warning(reason, "when this runs, it is a TypeMismatch", place));
    }
}
