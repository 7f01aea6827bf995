package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The rule for one loop. With the invariant I, {@code while b { c }} becomes
 *
 * <pre>
 * assert I; havoc what c changes; assume I;
 * (assume b; c; assert I; assume false)  or  (assume not b)
 * </pre>
 */
record Loops(Translator translator, Statement.Loop loop, List<Statement.Simple> clauses) {
    void translate() {
        Frame frame = translator.frame;
        List<Builder.Point> outerBreaks = frame.breaks;
        List<Builder.Point> outerContinues = frame.continues;
        Statement.Descend outerMeasure = frame.measured;
        frame.breaks = new ArrayList<>();
        clauses.forEach(translator::admit);
        if (translator.isSearch()) {
            new Unrolling(this).translate();
        } else if (translator.code.isReachable()) {
            cutAtHead();
        }
        translator.code.leave();
        translator.code.join(frame.breaks);
        frame.measured = outerMeasure;
        frame.breaks = outerBreaks;
        frame.continues = outerContinues;
    }

    private Cut cut() {
        return new Cut(Cut.Kind.LOOP, loop.span());
    }

    private void cutAtHead() {
        Builder code = translator.code;
        Descents.Duty duty = translator.descents.of(cut(), Termination.measuresAmong(clauses));
        Termination.measuresAmong(clauses).stream().findFirst().ifPresent(it -> translator.frame.measured = it);
        checkInvariants(Claim.Moment.ENTRY);

        Map<Symbol, Integer> written = Statement.writes(List.of(loop));
        if (translator.problem.forgetsAtLoops()) {
            code.memory().slots().keySet().stream()
                    .filter(Symbol::isNamedInText)
                    .forEach(it -> written.put(it, 0));
        }
        Map<Symbol, Memory.Shape> shapes = translator.problem.shapes().atHead(loop.span(), code.memory());
        written.forEach((name, levels) -> {
            if (shapes.containsKey(name)) {
                Memory.Shape entry = code.memory().shape(name);
                code.reshape(name, shapes.get(name));
                translator.forget(
                        name, entry == null ? 0 : Math.min(levels, entry.type().depth()));
            }
        });
        translator.forgetInput();
        translator.proposals.assume(cut(), written.keySet());
        invariants().forEach(it -> translator.assumeHeld(it.condition()));
        Basis head = new Basis(Basis.Kind.LOOP, loop.span(), code.snapshot());
        code.baseOn(head);

        test();
        boolean hasNotes = Statement.holds(loop.body(), NotePlan::isNote);
        if (duty != null && hasNotes && translator.notesForget) {
            descendWithoutNotes(duty, head);
            duty = null;
        }
        Descents.Earlier earlier = duty == null ? null : translator.descents.start(duty);
        turn();
        if (code.isReachable()) {
            translator.problem.shapes().makeRoom(shapes, code.memory());
            // What is asked of a turn is asked from the head, whatever a loop inside has forgotten.
            code.baseOn(hasNotes ? code.here().basis() : head);
            checkInvariants(Claim.Moment.TURN);
            descend(earlier);
        }
    }

    /** A note forgets how the variables relate to those at the start of the turn, so the measure is checked on a turn of its own. */
    private void descendWithoutNotes(Descents.Duty duty, Basis head) {
        Frame outer = translator.frame;
        translator.frame = outer.withoutJumps();
        translator.notesForget = false;
        translator.code.aside(() -> {
            Descents.Earlier earlier = translator.descents.start(duty);
            turn();
            translator.code.baseOn(head);
            descend(earlier);
        });
        translator.notesForget = true;
        translator.frame = outer;
    }

    /** The measure need only have fallen if there is another turn. */
    private void descend(Descents.@Nullable Earlier earlier) {
        if (earlier != null) {
            translator.code.assume(translator.evaluation.test(loop.condition()));
            translator.descents.compare(earlier, earlier.duty(), false);
        }
    }

    /** Tests the condition. The runs that it ends are set aside. */
    void test() {
        translator.frame.breaks.add(translator.code.branch(translator.evaluation.test(loop.condition())));
    }

    void turn() {
        List<Builder.Point> continues = new ArrayList<>();
        translator.frame.continues = continues;
        translator.statements.block(loop.body());
        translator.code.join(continues);
        translator.statements.block(loop.step());
    }

    void checkInvariants(Claim.Moment moment) {
        invariants()
                .forEach(it ->
                        translator.require(Obligation.of(it), moment, translator.evaluation.test(it.condition())));
        translator.proposals.check(cut(), moment);
    }

    private List<Statement.Assert> invariants() {
        return clauses.stream()
                .filter(Statement.Assert.class::isInstance)
                .map(Statement.Assert.class::cast)
                .toList();
    }
}
