package org.implang.analysis;

import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** The half of the {@linkplain Ranges range analysis} that runs commands, on intervals in place of values. Null facts are those of a point that nothing reaches. */
final class RangeFlow {
    /** How often a loop's facts are tightened before they are noted. Each time passes a bound on through one more copy. */
    private static final int TIGHTENINGS = 3;

    private final Facts.Effort effort = new Facts.Effort();
    private final RangeReader reader;

    /** The ways out of the turn that is being run. */
    private Turn turn = new Turn();

    private static final class Turn {
        @Nullable
        Facts leaving;

        @Nullable
        Facts continuing;
    }

    private RangeFlow(Analysis analysis, Scope scope, List<Command> body) {
        this.reader = new RangeReader(analysis, scope, body, effort);
    }

    static Ranges run(Analysis analysis, Scope scope, List<Command> body) {
        RangeFlow flow = new RangeFlow(analysis, scope, body);
        Ranges findings = new Ranges();
        flow.reader.findings = findings;
        flow.block(body, new Facts(scope.symbols().size(), flow.effort));
        return flow.effort.isSpent() ? Ranges.NONE : findings;
    }

    /** It may change the facts that it is given. */
    private @Nullable Facts block(List<Command> commands, @Nullable Facts before) {
        Facts facts = before;
        for (Command command : commands) {
            effort.spend(1);
            if (facts == null || effort.isSpent()) {
                return null;
            }
            facts = switch (command) {
                case Command.Simple simple -> simple(simple, facts);
                case Command.If choice -> choice(choice, facts);
                case Command.Loop loop -> loop(loop, block(loop.start(), facts));
                case Derived derived -> block(derived.expansion(), facts);
            };
        }
        return facts;
    }

    private @Nullable Facts simple(Command.Simple command, Facts facts) {
        switch (command instanceof Command.Change change ? change.asAssignment() : command) {
            case Command.Assign assign -> {
                return assign(assign.target(), assign.value(), facts);
            }
            case Command.Declare declare ->
                set(declare.variable(), reader.kept(declare.initial(), facts), false, facts);
            case Command.DeclareSized sized -> {
                sized.sizes().forEach(size -> reader.seen(size, facts));
                set(sized.variable(), Fact.of(sized.type(), Interval.ZERO), true, facts);
            }
            case Command.Print _, Command.Return _ -> command.expressions().forEach(expr -> reader.seen(expr, facts));
            case Command.Break _ -> turn.leaving = Facts.either(turn.leaving, facts);
            case Command.Continue _ -> turn.continuing = Facts.either(turn.continuing, facts);
            default -> {
                // One target may be set before the next one's index is read.
                command.targets().forEach(target -> write(target, null, facts));
                command.expressions().forEach(expr -> reader.kept(expr, facts));
            }
        }
        return command instanceof Command.Jump ? null : facts;
    }

    private @Nullable Facts assign(Expr.Place target, Expr expr, Facts facts) {
        target.indices().forEach(index -> reader.seen(index, facts));
        Fact value = reader.kept(expr, facts);
        Fact old = facts.get(reader.symbol(target));
        Interval step = old != null && old.type() == Type.INT ? step(target, expr, facts) : null;
        if (!wasInBounds(target, facts) || !wasInBounds(expr, facts)) {
            return null;
        }
        write(target, old != null && step != null ? old.plus(step) : value, facts);
        return facts;
    }

    /** What {@code x = x + a - b} adds to x. Null for any other assignment. */
    private @Nullable Interval step(Expr.Place target, Expr expr, Facts facts) {
        if (!(target instanceof Expr.Variable variable
                && expr instanceof Expr.Operation sum
                && sum.level() == Level.SUM
                && !sum.groupsRight()
                && sum.operands().getFirst() instanceof Expr.Variable first
                && first.name().equals(variable.name()))) {
            return null;
        }
        Interval step = Interval.ZERO;
        for (int i = 0; i < sum.operators().size(); i++) {
            step = reader.apply(
                    step, sum.operators().get(i), reader.integer(sum.operands().get(i + 1), facts));
        }
        return step;
    }

    /** Learns from an expression that has not failed that its indices were right. Gives false if they cannot have been. */
    private boolean wasInBounds(Expr expr, Facts facts) {
        if (expr instanceof Expr.Element element) {
            return reader.narrow(facts, element.index(), Operator.EQUAL, RangeReader.LENGTHS)
                    && wasInBounds(element.array(), facts);
        }
        return !(expr instanceof Expr.Operation operation)
                || operation.level().isLooserThan(Level.SUM)
                || operation.operands().stream().allMatch(operand -> wasInBounds(operand, facts));
    }

    private void write(Expr.Place target, @Nullable Fact value, Facts facts) {
        Fact array = facts.get(reader.symbol(target));
        if (target instanceof Expr.Variable) {
            set(target, value, false, facts);
        } else if (array != null && array.type().depth() == target.indices().size()) {
            facts.set(reader.symbol(target), array.withElement(RangeReader.integer(value)));
        } else {
            set(target, null, false, facts);
        }
    }

    /** {@code made} says that the value is a new array. */
    private void set(Expr.Place place, @Nullable Fact value, boolean made, Facts facts) {
        Symbol symbol = reader.symbol(place);
        Fact known = reader.isElusive(symbol) ? null : value;
        facts.set(symbol, known);
        if (reader.findings != null) {
            reader.findings.noteAssigned(symbol, RangeReader.integer(known));
            if (!made || known == null) {
                reader.findings.noteShared(symbol);
            }
        }
    }

    private @Nullable Facts choice(Command.If choice, Facts before) {
        Facts rest = before;
        Facts after = null;
        for (Command.Arm arm : choice.arms()) {
            if (rest == null || effort.isSpent()) {
                return after;
            }
            RangeReader.Split split = reader.test(arm.condition(), rest);
            after = Facts.either(after, block(arm.body(), split.whenTrue()));
            rest = split.whenFalse();
        }
        return Facts.either(after, block(choice.otherwise(), rest));
    }

    /** Widens the facts at the test until a turn keeps them, tightens them by what so many turns can do, and runs a last turn on those. */
    private @Nullable Facts loop(Command.Loop loop, @Nullable Facts entry) {
        if (entry == null) {
            return null;
        }
        Ranges findings = reader.findings;
        reader.findings = null;
        Facts head = entry.restarted();
        Facts end = turn(loop, head).continuing;
        while (end != null && !head.covers(end)) {
            head = head.widenedTo(end);
            end = turn(loop, head).continuing;
        }
        Interval turns = Interval.ZERO;
        head = entry.restarted();
        for (int left = findings == null ? 1 : TIGHTENINGS; end != null; ) {
            turns = end.turnsAfter(entry);
            head = end.repeated(turns, entry);
            end = --left > 0 ? turn(loop, head.restarted()).continuing : null;
        }
        reader.findings = findings;
        if (findings != null) {
            findings.noteTurns(loop, turns);
            if (CountedLoop.conjuncts(loop).getFirst() instanceof Expr.Operation test
                    && test.operands().getFirst() instanceof Expr.Variable counter) {
                findings.noteTested(reader.symbol(counter));
            }
        }
        Facts exit = turn(loop, head.restarted()).leaving;
        return exit == null ? null : exit.after(head.after(entry));
    }

    private Turn turn(Command.Loop loop, Facts head) {
        Turn outer = turn;
        Turn own = new Turn();
        turn = own;
        RangeReader.Split split = reader.test(loop.condition(), head);
        own.leaving = split.whenFalse();
        Facts end = block(loop.body(), split.whenTrue());
        own.continuing = block(loop.step(), Facts.either(end, own.continuing));
        turn = outer;
        return own;
    }
}
