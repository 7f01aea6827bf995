package org.implang.semantics;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.implang.analysis.Symbol;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Type;
import org.implang.values.Faults;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Input;
import org.implang.values.Operators;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** What a simple command does to the state. These are the axioms of both kinds of rules. */
final class Effects {
    /** The rule's name, the state after it, the line that it printed and the value that it returned. One that is stuck may have changed the state all the same. */
    record Effect(
            String rule,
            State state,
            @Nullable String output,
            @Nullable Object returned,
            @Nullable Stuck stuck) {}

    /** Where premises go: those about calls, and if they are wanted, those about expressions. */
    record Premises(List<Derivation> list, boolean withExpressions) {}

    private final Setting setting;
    private final Expressions expressions;
    private final Store store;
    private @Nullable String output;
    private @Nullable Object returned;

    private Effects(Setting setting, Expressions expressions) {
        this.setting = setting;
        this.expressions = expressions;
        this.store = expressions.store();
    }

    static Effect of(
            Command.Simple command,
            Setting setting,
            State state,
            Environment environment,
            @Nullable Premises premises) {
        Effects effects = new Effects(
                setting,
                new Expressions(
                        setting,
                        state,
                        environment,
                        premises == null ? null : premises.list(),
                        premises != null && premises.withExpressions()));
        try {
            String rule = Stuck.at(command.span(), () -> effects.apply(command, environment));
            return new Effect(rule, effects.store.state(), effects.output, effects.returned, null);
        } catch (Stuck stuck) {
            return new Effect("stuck", effects.store.state(), null, null, stuck);
        }
    }

    /** Gives the rule's name. */
    private String apply(Command.Simple command, Environment environment) {
        return switch (command) {
            case Command.Skip _ -> "skip";
            case Command.Break _ -> "break";
            case Command.Continue _ -> "continue";
            case Command.Return exit -> {
                returned = exit.value() == null ? null : expressions.value(exit.value(), null);
                yield "return";
            }
            case Command.Assign assign -> {
                List<Object> indices = expressions.indices(assign.target());
                store.assign(assign.target(), indices, expressions.value(assign.value(), wantedBy(assign)));
                yield "assign";
            }
            case Command.Change change when !change.target().holdsCall() -> apply(change.asAssignment(), environment);
            case Command.Change change -> {
                List<Object> indices = expressions.indices(change.target());
                Object old = store.read(change.target(), indices);
                store.assign(
                        change.target(),
                        indices,
                        setting.analysis()
                                .arithmetic()
                                .apply(
                                        change.operator(),
                                        old,
                                        expressions.value(change.operand(), Type.INT),
                                        () -> {}));
                yield "assign";
            }
            case Command.Declare declare ->
                declare(declare, declare.type(), expressions.value(declare.initial(), declare.type()));
            case Command.DeclareSized sized ->
                declare(
                        sized,
                        sized.type(),
                        filled(sized.type(), expressions.values(sized.sizes(), Type.INT), sized.sizes()));
            case Command.DeclareArray array -> {
                Object value = expressions.value(array.value(), Type.INT);
                Object initial = value instanceof ImpArray
                        ? value
                        : filled(Type.INT_ARRAY, List.of(value), List.of(array.value()));
                yield declare(array, Values.typeOf(initial), initial);
            }
            case Command.Read read -> {
                for (Expr.Place target : read.targets()) {
                    List<Object> indices = expressions.indices(target);
                    store.assign(
                            target,
                            indices,
                            Stuck.at(
                                    target.span(),
                                    () -> environment.read(
                                            new Input.Place(target.variable().name(), indices))));
                }
                yield "read";
            }
            case Command.Print print -> {
                output = print.items().stream().map(this::show).collect(Collectors.joining(" "));
                yield "print";
            }
            case Command.Assert assertion -> {
                if (!expressions.test(assertion.condition(), Faults.Test.ASSERTION)) {
                    throw Faults.assertionFailed(
                            assertion.role(),
                            assertion.condition().names(),
                            store.state().values());
                }
                yield assertion.role().word();
            }
            case Command.Descend descend -> {
                Object measure = expressions.value(descend.measure(), Type.INT);
                Symbol last = store.state().scope().symbol(descend.last().name());
                Object before = descend.ofCall()
                        ? Objects.requireNonNull(environment.activation()).outer(last)
                        : store.state().get(last);
                if (!Operators.descends(measure, before)) {
                    throw Faults.measure(
                            descend.ofCall(),
                            descend.measure().names(),
                            measure,
                            before,
                            store.state().values());
                }
                store.assign(descend.last(), List.of(), measure);
                yield "decreases";
            }
            case Command.Invoke invoke -> {
                expressions.call(invoke.call());
                yield "call-end";
            }
        };
    }

    /** Where memory is keyed by type, an element calls for a boolean unless the name has an array of integers. */
    private @Nullable Type wantedBy(Command.Assign assign) {
        return setting.analysis().dialect().has(Rule.KEYED_BY_TYPE)
                        && assign.target() instanceof Expr.Element
                        && assign.value() instanceof Expr.Place
                        && !store.state()
                                .has(store.state()
                                        .scope()
                                        .symbol(assign.target().variable().name(), Type.INT_ARRAY))
                ? Type.BOOL
                : null;
    }

    private String declare(Command.Declaration declaration, Type type, Object value) {
        store.declare(declaration.variable().name(), type, value);
        return "declare";
    }

    private ImpArray filled(Type type, List<Object> values, List<Expr> where) {
        return Stuck.at(where.getFirst().span().to(where.getLast().span()), () -> {
            int[] sizes = Operators.sizes(values);
            setting.reserve(store.state(), () -> Footprint.ofFilled(type, sizes));
            return ImpArray.filled(type, sizes);
        });
    }

    private String show(Item item) {
        return switch (item) {
            case Item.Text text -> text.value();
            case Expr expr -> Values.show(expressions.value(expr, null));
        };
    }
}
