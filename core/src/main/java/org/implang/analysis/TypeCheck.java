package org.implang.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;

/** Warns of type errors that are certain, if their command runs. A type that depends on the path taken or on the input counts as unknown. */
final class TypeCheck {
    private final Analysis analysis;
    private final Scope scope;
    private final List<Diagnostic> found;

    /** What is certain at the point that has been reached. */
    private final Map<Symbol, Known> known = new HashMap<>();

    private record Known(Type type, boolean declared) {}

    private TypeCheck(Analysis analysis, Scope scope, List<Diagnostic> found) {
        this.analysis = analysis;
        this.scope = scope;
        this.found = found;
    }

    static List<Diagnostic> warnings(Analysis analysis) {
        List<Diagnostic> found = new ArrayList<>();
        new TypeCheck(analysis, analysis.top(), found).block(analysis.program().commands());
        for (Scope scope : analysis.functions().values()) {
            Definition function = Objects.requireNonNull(scope.function());
            TypeCheck pass = new TypeCheck(analysis, scope, found);
            function.signature()
                    .parameters()
                    .forEach(it -> pass.set(it.name(), Objects.requireNonNullElse(it.type(), Type.UNKNOWN), true));
            pass.block(function.body());
        }
        return found;
    }

    private void block(List<Command> commands) {
        for (Command command : commands) {
            switch (command) {
                case Command.Simple simple -> simple(simple);
                case Derived derived -> block(derived.expansion());
                case Command.If choice -> {
                    choice.expressions().forEach(condition -> expect(condition, Type.BOOL, "a condition"));
                    Map<Symbol, Known> before = new HashMap<>();
                    Set<Symbol> changed = CountedLoop.changedBy(List.of(choice), scope);
                    changed.stream()
                            .filter(known::containsKey)
                            .forEach(symbol -> before.put(symbol, known.get(symbol)));
                    for (List<Command> body : choice.blocks()) {
                        block(body);
                        known.keySet().removeAll(changed);
                        known.putAll(before);
                    }
                    forgetWhatMayChange(choice);
                }
                case Command.Loop loop -> {
                    block(loop.start());
                    forgetWhatMayChange(loop);
                    expect(loop.condition(), Type.BOOL, "a condition");
                    Set<Symbol> open = CountedLoop.changedBy(loop.turn(), scope);
                    open.removeIf(known::containsKey);
                    for (List<Command> part : List.of(loop.body(), loop.step())) {
                        block(part);
                        known.keySet().removeAll(open);
                    }
                }
            }
        }
    }

    private void forgetWhatMayChange(Command compound) {
        Command.walk(List.of(compound), command -> {
            if (command instanceof Command.Simple simple && !(simple instanceof Command.Change)) {
                for (Symbol symbol : CountedLoop.changedBy(List.of(simple), scope)) {
                    Known now = known.get(symbol);
                    boolean stays = now != null
                            && !(simple instanceof Command.Declaration)
                            && (now.declared()
                                    || (simple instanceof Command.Assign assign
                                            && Wanted.evident(assign.value()) == now.type()));
                    if (!stays) {
                        known.remove(symbol);
                    }
                }
            }
        });
    }

    private void simple(Command.Simple command) {
        switch (command) {
            case Command.Change change -> {
                typeOf(change.asAssignment().value());
            }
            case Command.Assign assign -> assign(assign.target(), typeOf(assign.value()), assign.span());
            case Command.Read read -> read.targets().forEach(target -> assign(target, Type.INT, target.span()));
            case Command.Assert assertion -> expect(assertion.condition(), Type.BOOL, "an assertion");
            case Command.Descend descend -> expect(descend.measure(), Type.INT, "what `decreases`");
            case Command.Declare declare -> {
                expect(
                        declare.initial(),
                        declare.type(),
                        "the value of `" + declare.variable().name() + "`");
                set(declare.variable().name(), declare.type(), true);
            }
            case Command.DeclareSized sized -> {
                sized.sizes().forEach(size -> expect(size, Type.INT, "an array's size"));
                set(sized.variable().name(), sized.type(), true);
            }
            case Command.DeclareArray array -> {
                Type type = typeOf(array.value());
                set(array.variable().name(), type == Type.INT ? Type.INT_ARRAY : type, true);
            }
            case Command.Inert _ -> command.expressions().forEach(this::typeOf);
        }
    }

    private void assign(Expr.Place target, Type type, Span place) {
        Known old = known.get(scope.symbol(target.variable().name()));
        Type fixed = target instanceof Expr.Element
                ? typeOf(target)
                : analysis.dialect().has(Rule.INTEGERS_ONLY)
                        ? Type.INT
                        : old != null && old.declared() ? old.type() : Type.UNKNOWN;
        if (!fixed.fits(type)) {
            warn(
                    "`" + analysis.text().text(target.span()) + "` must be " + fixed.description()
                            + ", but this gives it " + type.description(),
                    place);
        } else if (target instanceof Expr.Variable variable && (old == null || !old.declared())) {
            set(variable.name(), type, false);
        }
    }

    private void set(String name, Type type, boolean declared) {
        boolean readsAsOther =
                analysis.dialect().has(Rule.KEYED_BY_TYPE) || analysis.dialect().has(Rule.BOOLEANS_READ_AS_INTEGERS);
        if (type == Type.UNKNOWN || readsAsOther) {
            known.remove(scope.symbol(name));
        } else {
            known.put(scope.symbol(name), new Known(type, declared && type.isKnown()));
        }
    }

    private Type typeOf(Expr expr) {
        return switch (expr) {
            case Expr.Numeral _ -> Type.INT;
            case Expr.Truth _ -> Type.BOOL;
            case Expr.Variable variable ->
                known.getOrDefault(scope.symbol(variable.name()), new Known(Type.UNKNOWN, false))
                        .type();
            case Expr.Element _, Expr.Indexing _ -> {
                expect(expr.parts().getLast(), Type.INT, "an index");
                yield expect(expr.parts().getFirst(), Type.EMPTY_ARRAY, "what is indexed")
                        .element();
            }
            case Expr.Reference reference -> {
                Type type = typeOf(reference.place());
                known.computeIfPresent(
                        scope.symbol(reference.place().variable().name()),
                        (_, old) -> old.declared() || reference.place() instanceof Expr.Element ? old : null);
                yield type;
            }
            case Expr.ArrayLiteral literal ->
                common(literal.elements(), Type.UNKNOWN, "like the elements before it, this")
                        .array();
            case Expr.Length length -> {
                expect(length.array(), Type.EMPTY_ARRAY, "the operand of `len`");
                yield Type.INT;
            }
            case Expr.Negation negation -> expect(negation.operand(), Type.INT, "the operand of `-`");
            case Expr.Not not -> expect(not.operand(), Type.BOOL, "the operand of `not`");
            case Expr.Conditional choice -> {
                expect(choice.condition(), Type.BOOL, "a condition");
                Type first = typeOf(choice.whenTrue());
                yield typeOf(choice.whenFalse()) == first ? first : Type.UNKNOWN;
            }
            case Expr.Call call -> call(call);
            case Expr.Quantifier it -> {
                common(List.of(it.from(), it.to()), Type.INT, "the end of a range");
                set(it.name().name(), Type.INT, false);
                yield expect(it.body(), Type.BOOL, "the body of `" + it.word() + "`");
            }
            case Expr.Operation operation -> operation(operation);
        };
    }

    private Type call(Expr.Call call) {
        Scope callee = analysis.functions().get(call.name());
        Builtin builtin = callee == null ? Builtin.named(call.name()) : null;
        List<Signature.Parameter> parameters = callee == null
                ? List.of()
                : Objects.requireNonNull(callee.function()).signature().parameters();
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

    private Type operation(Expr.Operation operation) {
        Operator first = operation.operators().getFirst();
        Type wanted = first.isLogical()
                ? Type.BOOL
                : first.isEquality() ? Type.UNKNOWN : first == Operator.CONCATENATE ? Type.EMPTY_ARRAY : Type.INT;
        Type operands = common(operation.operands(), wanted, "this operand of `" + first.symbol() + "`");
        return operation.level() == Level.COMPARISON ? Type.BOOL : operands;
    }

    private Type common(List<Expr> exprs, Type wanted, String role) {
        Type common = wanted;
        for (Expr expr : exprs) {
            common = expect(expr, common, role);
        }
        return common;
    }

    /** Gives the type that the expression has if it does not fail. */
    private Type expect(Expr expr, Type wanted, String role) {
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
