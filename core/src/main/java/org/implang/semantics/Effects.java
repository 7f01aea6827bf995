package org.implang.semantics;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.implang.faults.Faults;
import org.implang.operations.Input;
import org.implang.operations.Measures;
import org.implang.operations.Operators;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.program.VariableFaults;
import org.implang.syntax.Fault;
import org.implang.syntax.Role;
import org.implang.syntax.Type;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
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
            Statement.Simple command,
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

    /** Carries out a simple command, and gives the name of the rule that it used. */
    private String apply(Statement.Simple command, Environment environment) {
        return switch (command) {
            case Statement.Skip _ -> "skip";
            case Statement.Break _ -> "break";
            case Statement.Continue _ -> "continue";
            case Statement.Abort abort -> throw Faults.aborted(abort.ofGuards());
            case Statement.Halt halt -> throw Stuck.halted(halt.span());
            case Statement.Await await -> {
                if (!expressions.test(await.condition(), Faults.Test.CONDITION)) {
                    throw Faults.deadlock();
                }
                yield "await";
            }
            case Statement.Havoc havoc -> {
                List<Object> indices = expressions.indices(havoc.target());
                store.assign(
                        havoc.target(),
                        indices,
                        havoc.range().isEmpty()
                                ? environment
                                        .chooser()
                                        .integer(setting.program().arithmetic())
                                : within(havoc));
                yield "havoc";
            }
            case Statement.Return exit -> {
                returned = exit.value() == null ? null : expressions.value(exit.value());
                yield "return";
            }
            case Statement.Assign assign -> {
                List<Object> indices = expressions.indices(assign.target());
                store.assign(assign.target(), indices, expressions.value(valueOf(assign)));
                yield "assign";
            }
            case Statement.Update change -> {
                List<Object> indices = expressions.indices(change.target());
                Object old = store.read(change.target(), indices);
                store.assign(
                        change.target(),
                        indices,
                        setting.program()
                                .arithmetic()
                                .apply(change.operator(), old, expressions.value(change.operand()), () -> {}));
                yield "assign";
            }
            case Statement.Declare declare ->
                declare(declare.variable(), declare.type(), expressions.value(declare.value()));
            case Statement.DeclareArray array -> {
                List<Object> sizes = expressions.values(array.sizes());
                Object initial = array.type() == null && sizes.getFirst() instanceof ImpArray given
                        ? given
                        : filled(Objects.requireNonNullElse(array.type(), Type.INT_ARRAY), sizes, array.sizes());
                yield declare(
                        array.variable(), Objects.requireNonNullElse(array.type(), Values.typeOf(initial)), initial);
            }
            case Statement.Read read -> {
                for (Expression.Place target : read.targets()) {
                    List<Object> indices = expressions.indices(target);
                    store.assign(
                            target,
                            indices,
                            Stuck.at(
                                    target.span(),
                                    () -> environment.read(
                                            new Input.Place(target.symbol().text(), indices))));
                }
                yield "read";
            }
            case Statement.Print print -> {
                Iterator<Object> values = expressions.values(print.values()).iterator();
                output = IntStream.range(0, print.size())
                        .mapToObj(i ->
                                print.texts().containsKey(i) ? print.texts().get(i) : Values.show(values.next()))
                        .collect(Collectors.joining(" "));
                yield "print";
            }
            case Statement.Assert assertion -> {
                if (!expressions.test(assertion.condition(), Faults.Test.ASSERTION)) {
                    Fault fault = VariableFaults.assertionFailed(
                            assertion.role(),
                            assertion.condition().symbols(),
                            store.state().byLabel());
                    throw new Stuck(
                            fault,
                            assertion.span(),
                            assertion.role() == Role.ASSUME ? Stuck.Cause.ASSUMPTION : Stuck.Cause.ERROR,
                            null);
                }
                yield assertion.role().atRunTime().word();
            }
            case Statement.Descend descend -> {
                List<Object> measures = expressions.values(descend.measures());
                Symbol last = descend.last().symbol();
                Object before = descend.ofCall()
                        ? Objects.requireNonNull(environment.activation()).outer(last)
                        : store.state().get(last);
                if (!Measures.descend(measures, before)) {
                    throw VariableFaults.measure(
                            descend.ofCall(),
                            descend.symbols(),
                            measures,
                            before,
                            store.state().byLabel());
                }
                store.assign(descend.last(), List.of(), Measures.packed(measures));
                yield "decreases";
            }
            case Statement.Invoke invoke -> {
                expressions.call(invoke.call());
                yield "call-end";
            }
        };
    }

    private Object within(Statement.Havoc havoc) {
        Object from = expressions.end(havoc.range().getFirst());
        Object to = expressions.end(havoc.range().getLast());
        if (Integers.compare(from, to) >= 0) {
            throw new Stuck(Faults.emptyRange(from, to), havoc.span(), Stuck.Cause.ASSUMPTION, null);
        }
        return expressions.chooser().integer(from, to);
    }

    private Expression valueOf(Statement.Assign assign) {
        Expression other = assign.valueForBooleans();
        return other == null || store.state().has(assign.target().symbol().keyed(Type.INT_ARRAY))
                ? assign.value()
                : other;
    }

    private String declare(Expression.Variable variable, Type type, Object value) {
        store.declare(variable.symbol(), type, value);
        return "declare";
    }

    private ImpArray filled(Type type, List<Object> values, List<Expression> where) {
        return Stuck.at(where.getFirst().span().to(where.getLast().span()), () -> {
            int[] sizes = Operators.sizes(values);
            setting.reserve(store.state(), () -> Footprint.ofFilled(type, sizes));
            return ImpArray.filled(type, sizes);
        });
    }
}
