package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** The rule for one loop. Its invariant holds on entry; any state that has it and passes the test has it again after a turn; and it is all that is known afterwards. */
record Loops(Walk walk, Statement.Loop loop, List<Statement.Simple> clauses) {
    /** Turns whose test is a constant do not count against the depth of an unrolling, up to this many. */
    private static final int FREE_TURNS = 40;

    /** What is known of a variable at a loop's head, whichever turn it is. */
    record Shape(Type type, boolean mayBeDeclared) {
        Shape or(Shape other) {
            return new Shape(Symbolic.common(type, other.type), mayBeDeclared || other.mayBeDeclared);
        }

        static Shape of(Point.Slot slot) {
            return new Shape(slot.value().type(), slot.mayBeDeclared());
        }
    }

    void run() {
        Frame frame = walk.frame;
        List<Point> outerBreaks = frame.breaks;
        List<Point> outerContinues = frame.continues;
        frame.breaks = new ArrayList<>();

        clauses.forEach(it -> walk.admit(it, frame.function));
        Statement.Descend outerMeasure = frame.measured;
        if (walk.unrolling > 0) {
            unroll();
        } else if (!walk.now.isUnreachable()) {
            cut();
        }
        walk.now = Frame.join(walk.now.unreachable(), frame.breaks);
        frame.measured = outerMeasure;
        frame.breaks = outerBreaks;
        frame.continues = outerContinues;
    }

    private void cut() {
        Cut cut = new Cut(Cut.Kind.LOOP, loop.span());
        Map<Symbol, Integer> written = Statement.writes(List.of(loop));
        List<Object> entry = List.of(
                loop.span(),
                walk.now.memory().entrySet().stream()
                        .map(it -> List.of(it.getKey(), Shape.of(it.getValue())))
                        .toList());
        Cut measure = new Cut(Cut.Kind.MEASURE, loop.span());
        boolean needsMeasure = descents().isEmpty() && walk.frame.measured != null;
        if (needsMeasure) {
            walk.requireEnd(Point.Basis.Kind.LOOP, loop.span(), measure);
        }
        Termination.measureAmong(clauses).ifPresent(it -> walk.frame.measured = it);
        checkInvariants(Condition.Moment.ENTRY);
        walk.guessing.check(cut);

        written.forEach(
                (name, levels) -> forget(name, levels, walk.problem.shapes().get(List.of(entry, name))));
        walk.forgetInput();
        walk.guessing.assume(cut, written.keySet());
        invariants().forEach(it -> walk.assume(walk.trusting(() -> walk.evaluation.test(it.condition()))));
        walk.now = walk.now.basedOn(Point.Basis.Kind.LOOP, loop.span());
        Map<Symbol, Point.Slot> head = walk.now.memory();
        if (needsMeasure) {
            walk.guessing.note(measure, written.keySet());
        }

        enter();
        List<Term> before = measures();
        turn();
        if (walk.now.isUnreachable()) {
            return;
        }
        for (Symbol name : written.keySet()) {
            Point.Slot slot = walk.now.memory().get(name);
            Point.Slot first = head.get(name);
            if (slot != null
                    && (first == null || !Shape.of(first).or(Shape.of(slot)).equals(Shape.of(first)))) {
                walk.problem.shapes().merge(List.of(entry, name), Shape.of(slot), Shape::or);
            }
        }
        // What is asked of a turn is asked from the head, whatever was forgotten in between.
        walk.now = new Point(
                walk.now.path(),
                walk.now.memory(),
                walk.now.ended(),
                Statement.holds(loop.body(), NotePlan::isNote)
                        ? walk.now.basis()
                        : new Point.Basis(Point.Basis.Kind.LOOP, loop.span(), head));
        checkInvariants(Condition.Moment.TURN);
        walk.guessing.check(cut);
        if (needsMeasure) {
            walk.guessing.check(measure, guess -> falls(guess.formula(), head));
        }
        if (!before.isEmpty()) {
            Term goesOn = walk.trusting(() -> walk.evaluation.test(loop.condition()));
            walk.now = walk.now.tested(goesOn);
            compare(walk.trusting(this::measures), before);
        }
    }

    /** Whether a guessed measure was at least 0 at the head, and is less now. */
    private Term falls(Expression measure, Map<Symbol, Point.Slot> head) {
        Map<Symbol, Point.Slot> now = walk.now.memory();
        Term after = walk.evaluation.integer(measure);
        walk.now = walk.now.with(head);
        Term before = walk.evaluation.integer(measure);
        walk.now = walk.now.with(now);
        return before.atLeast(0).and(after.below(before));
    }

    private void unroll() {
        List<Term> before = List.of();
        for (int turns = 0, free = 0; !walk.now.isUnreachable(); ) {
            checkInvariants(Condition.Moment.PLAIN);
            boolean certain = enter().isConstant();
            List<Term> measures = measures();
            compare(measures, before);
            before = measures;
            if ((certain ? ++free > FREE_TURNS + walk.unrolling : ++turns > walk.unrolling)
                    || !walk.invocations.mayUnrollMore()) {
                return;
            }
            turn();
        }
    }

    /** Tests the condition. The runs that it ends are set aside. */
    private Term enter() {
        Term holds = walk.evaluation.test(loop.condition());
        walk.frame.breaks.add(walk.now.tested(holds.not()));
        walk.now = walk.now.tested(holds);
        return holds;
    }

    private void turn() {
        List<Point> continues = new ArrayList<>();
        walk.frame.continues = continues;
        walk.statements.block(loop.body());
        walk.now = Frame.join(walk.now, continues);
        walk.statements.block(loop.step());
    }

    private List<Statement.Assert> invariants() {
        return clauses.stream()
                .filter(Statement.Assert.class::isInstance)
                .map(Statement.Assert.class::cast)
                .toList();
    }

    private List<Statement.Descend> descents() {
        return clauses.stream()
                .filter(Statement.Descend.class::isInstance)
                .map(Statement.Descend.class::cast)
                .toList();
    }

    private void checkInvariants(Condition.Moment moment) {
        invariants().forEach(it -> walk.require(Obligation.of(it), moment, walk.evaluation.test(it.condition())));
    }

    private List<Term> measures() {
        List<Term> measures = new ArrayList<>();
        for (Statement.Descend clause : descents()) {
            measures.add(walk.evaluation.integer(clause.measures().getFirst()));
            if (walk.stance.checks()) {
                walk.require(
                        Summaries.descent(clause),
                        Condition.Moment.ENTRY,
                        measures.getLast().atLeast(0));
            }
        }
        return measures;
    }

    private void compare(List<Term> measures, List<Term> before) {
        for (int i = 0; i < before.size(); i++) {
            walk.require(
                    Summaries.descent(descents().get(i)),
                    Condition.Moment.TURN,
                    measures.get(i).below(before.get(i)));
        }
    }

    private void forget(Symbol name, int levels, @Nullable Shape afterTurn) {
        Point.Slot entry = walk.now.memory().get(name);
        Shape shape = entry == null
                ? afterTurn
                : afterTurn == null ? Shape.of(entry) : Shape.of(entry).or(afterTurn);
        if (shape == null) {
            return;
        }
        Symbolic value = walk.fresh(name, shape.type());
        Term isSet = walk.terms.fresh("set(" + name.text() + ")", Sort.BOOL);
        if (entry != null) {
            value = value.changing((level, part) ->
                    level < Math.min(levels, entry.value().type().depth())
                            ? entry.value().parts().get(level)
                            : part);
            isSet = entry.isSet().or(isSet);
        }
        walk.now = walk.now.with(name, new Point.Slot(value, isSet, shape.mayBeDeclared()));
    }
}
