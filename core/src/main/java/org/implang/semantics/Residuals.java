package org.implang.semantics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Unparser;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;

/** Writes a {@link Control} as commands. What the first has worked out so far stands there as a value. */
final class Residuals {
    /** A longer array stays a name. */
    private static final int LONGEST = 30;

    private Residuals() {}

    /** Only as much is converted as is looked at. */
    static Iterable<Command> of(Control control) {
        Remaining rest = Objects.requireNonNull(control.remaining()).rest();
        List<Command> start = new ArrayList<>(first(control));
        if (control.remaining().isInAtomic()) {
            for (; rest != null && rest.isInAtomic(); rest = rest.rest()) {
                start.add(Unparser.AS_WRITTEN.command(rest.first()));
            }
        }
        List<Command> head = control.remaining().isInAtomic() ? List.of(new Command.Atomic(start, Span.NONE)) : start;
        Remaining tail = rest;
        return () -> Stream.concat(
                        head.stream(),
                        Stream.iterate(tail, Objects::nonNull, Remaining::rest)
                                .map(it -> Unparser.AS_WRITTEN.command(it.first())))
                .iterator();
    }

    private static List<Command> first(Control control) {
        Statement first = Objects.requireNonNull(control.remaining()).first();
        if (!(first instanceof Derived.Parallel)) {
            return List.of(withAnswers(first, control.answers()));
        }
        List<List<Command>> branches = new ArrayList<>();
        for (Control branch : control.branches()) {
            if (branch.remaining() != null) {
                branches.add(new ArrayList<>());
                of(branch).forEach(branches.getLast()::add);
            }
        }
        return branches.size() == 1 ? branches.getFirst() : List.of(new Command.Parallel(branches, first.span()));
    }

    /** A loop stays as it is, since it will test again. */
    private static Command withAnswers(Statement statement, List<Object> answers) {
        Command command = Unparser.AS_WRITTEN.command(statement);
        Map<Span, Object> values = new HashMap<>();
        Map<Span, Object> results = new HashMap<>();
        for (Object answer : answers) {
            if (answer instanceof Replay.Evaluated(Span span, Object value)
                    && !(value instanceof ImpArray array
                            && (array.length() > LONGEST || array.type().depth() > 2))) {
                values.put(span, value);
            } else if (answer instanceof Environment.Ended(Span site, State _, Object value, Stuck _)
                    && value != null
                    && !(value instanceof ImpArray)) {
                results.put(site, value);
            }
        }
        if ((values.isEmpty() && results.isEmpty()) || statement instanceof Statement.Loop) {
            return command;
        }
        Map<Span, Expr> operands = new HashMap<>();
        for (Expression operand : SmallStep.operandsOf(statement)) {
            Expression shown = operand.rewrite(part -> {
                Object value = part instanceof Expression.Call call
                                && !call.references().contains(true)
                        ? results.getOrDefault(part.span(), values.get(part.span()))
                        : part instanceof Expression.Numeral ? null : values.get(part.span());
                return value == null ? part : Expression.literal(value);
            });
            operands.put(operand.span(), Unparser.AS_WRITTEN.expr(shown));
        }
        Command plain = command instanceof Command.Change change && !values.isEmpty() ? change.asAssignment() : command;
        return Rewriter.command(plain, expr -> operands.getOrDefault(expr.span(), expr), UnaryOperator.identity());
    }
}
