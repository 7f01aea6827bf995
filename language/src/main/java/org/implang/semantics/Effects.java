package org.implang.semantics;

import java.util.List;
import java.util.stream.Collectors;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.implang.values.Faults;
import org.implang.values.ImpArray;
import org.implang.values.Integers;
import org.implang.values.Operators;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** What a simple command does to the state. These are the axioms of both kinds of rules. */
final class Effects {
    /** The rule's name, the state after it, and the line that it printed, if any. */
    record Effect(String rule, State state, @Nullable String output) {}

    private final Setting setting;
    private final Dialect dialect;
    private final State state;
    private final Expressions expressions;

    private Effects(Setting setting, State state, Expressions expressions) {
        this.setting = setting;
        this.dialect = setting.program().dialect();
        this.state = state;
        this.expressions = expressions;
    }

    static Effect of(Command.Simple command, Setting setting, State state, @Nullable List<Derivation> premises) {
        Effects effects = new Effects(setting, state, new Expressions(setting, state, premises));
        return Stuck.at(command.span(), () -> effects.apply(command));
    }

    private Effect apply(Command.Simple command) {
        return switch (command) {
            case Command.Skip _ -> new Effect("skip", state, null);
            case Command.Increment increment -> apply(increment.asAssignment());
            case Command.Assign(Expr.Variable target, Expr value, Span _) ->
                new Effect("assign", assign(target.name(), expressions.value(value, null)), null);
            case Command.Assign(Expr.Element target, Expr value, Span _) ->
                new Effect("assign", assignElement(target, value), null);
            case Command.Declare declare ->
                declare(declare, declare.type(), expressions.value(declare.initial(), declare.type()));
            case Command.DeclareSized sized ->
                declare(
                        sized,
                        sized.type(),
                        filled(sized.type(), expressions.value(sized.size(), Type.INT), sized.size()));
            case Command.DeclareArray array -> {
                Object value = expressions.value(array.value(), Type.INT);
                Object initial = value instanceof ImpArray ? value : filled(Type.INT_ARRAY, value, array.value());
                yield declare(array, Values.typeOf(initial), initial);
            }
            case Command.Print print ->
                new Effect(
                        "print", state, print.items().stream().map(this::show).collect(Collectors.joining(" ")));
            case Command.Assert assertion -> {
                if (!expressions.test(assertion.condition(), Faults.Test.ASSERTION)) {
                    throw Faults.assertionFailed(assertion.condition().names(), state.values());
                }
                yield new Effect("assert", state, null);
            }
        };
    }

    private State assign(String name, Object value) {
        Object old = state.get(name);
        if (dialect.has(Rule.KEYED_BY_TYPE)) {
            Object array = state.get(expressions.keyOf(name, Type.EMPTY_ARRAY));
            Type type = Values.keyType(
                    Values.typeOf(value) == Type.EMPTY_ARRAY && array instanceof ImpArray ? array : value);
            return state.with(state.keyOf(name, type), Operators.conform(name, type, value));
        } else if (dialect.has(Rule.INTEGERS_ONLY) && !Integers.isInteger(value)) {
            throw Faults.integersOnly(name, value);
        } else if (dialect.has(Rule.MUST_DECLARE) && old == null) {
            throw Faults.assignedBeforeDeclaration(name, value);
        }
        boolean keepsType = old != null && (dialect.has(Rule.MUST_DECLARE) || state.isDeclared(name));
        return state.with(name, keepsType && old != null ? Operators.conform(name, Values.typeOf(old), value) : value);
    }

    private State assignElement(Expr.Element target, Expr expr) {
        String name = target.variable().name();
        Object index = expressions.value(target.index(), Type.INT);
        boolean onlyBooleans = dialect.has(Rule.KEYED_BY_TYPE) && !state.has(state.keyOf(name, Type.INT_ARRAY));
        Object element = expressions.value(expr, onlyBooleans && expr instanceof Expr.Place ? Type.BOOL : null);
        Type wanted = Wanted.ofArray(Values.typeOf(element));
        Object array = expressions.lookUp(target.variable(), wanted);
        int position = Stuck.at(target.span(), () -> Operators.positionFor(name, array, index, element));
        ImpArray updated = ((ImpArray) array).copy();
        updated.set(position, element);
        return state.with(expressions.keyOf(name, wanted), updated);
    }

    private Effect declare(Command.Declaration declaration, Type type, Object value) {
        String name = declaration.variable().name();
        if (dialect.has(Rule.DECLARE_ONCE) && state.get(name) != null) {
            throw Faults.declaredTwice(name);
        }
        String key = dialect.has(Rule.KEYED_BY_TYPE) ? state.keyOf(name, type) : name;
        return new Effect(
                "declare", state.with(key, Operators.conform(name, type, value)).declaring(key), null);
    }

    private ImpArray filled(Type type, Object size, Expr where) {
        return Stuck.at(where.span(), () -> {
            int length = Operators.size(size);
            setting.reserve(state, () -> Values.bytes(type, length));
            return ImpArray.filled(type, length);
        });
    }

    private String show(Item item) {
        return switch (item) {
            case Item.Text text -> text.value();
            case Expr expr -> Values.show(expressions.value(expr, null));
        };
    }
}
