package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Role;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** Translates each statement into the intermediate language. */
record Statements(Translator translator) {
    void block(List<Statement> statements) {
        for (int i = 0; i < statements.size() && translator.code.isReachable(); i++) {
            translator.problem.deadline().check();
            switch (statements.get(i)) {
                case Statement.Simple simple -> simple(simple);
                case Statement.If choice -> choice(choice);
                case Statement.Choice choice -> translator.choose(choice);
                case Derived.Repetition it ->
                    translator.loop(it.loop(), i == 0 ? null : asInvariant(statements.get(i - 1), it.loop()));
                case Derived.Parallel it -> translator.evaluation.unsupported(it.span(), Obligation.PAR);
                case Statement.Loop loop ->
                    translator.loop(loop, i == 0 ? null : asInvariant(statements.get(i - 1), loop));
                case Derived.Annotated it ->
                    translator.annotated(it, i == 0 ? null : asInvariant(statements.get(i - 1), it.loop()));
                case Derived derived -> block(derived.expansion());
            }
        }
    }

    /** {@code if b { c } else { d }} is the choice between {@code assume b; c} and {@code assume not b; d}. */
    private void choice(Statement.If choice) {
        Builder code = translator.code;
        List<Builder.Point> ends = new ArrayList<>();
        for (Statement.Arm arm : choice.arms()) {
            Builder.Point otherwise = code.branch(translator.evaluation.test(arm.condition()));
            block(arm.body());
            ends.add(code.leave());
            code.goOnFrom(otherwise);
        }
        block(choice.otherwise());
        code.join(ends);
    }

    /** A free choice among {@code assume bi; ci} for each arm, and what runs if no guard is true. */
    void anyArm(Statement.Choice choice, List<Term> guards) {
        Builder code = translator.code;
        List<Builder.Point> ends = new ArrayList<>();
        Builder.Point none = code.branch(translator.terms.any(guards));
        for (int i = 0; i < guards.size(); i++) {
            Builder.Point others = i + 1 < guards.size() ? code.fork() : null;
            code.assume(guards.get(i));
            translator.noteDecision(several(guards), translator.terms.number(i + 1));
            block(choice.arms().get(i).body());
            ends.add(code.leave());
            code.goOnFrom(others == null ? none : others);
        }
        block(choice.otherwise());
        code.join(ends);
    }

    /** That more than one of the guards is true, so that a run has a decision to make. */
    Term several(List<Term> guards) {
        Term one = translator.terms.truth(false);
        Term two = one;
        for (Term guard : guards) {
            two = two.or(one.and(guard));
            one = one.or(guard);
        }
        return two;
    }

    /** A note is the invariant of the loop after it, if that has notes of its own. Otherwise it may have been meant only for its place. */
    private Statement.@Nullable Assert asInvariant(Statement before, Statement.Loop loop) {
        return before instanceof Statement.Assert note
                        && NotePlan.isNote(note)
                        && !translator.isSearch()
                        && Statement.holds(loop.body(), NotePlan::isNote)
                ? new Statement.Assert(Role.INVARIANT, note.condition(), note.span())
                : null;
    }

    void simple(Statement.Simple statement) {
        Evaluation evaluation = translator.evaluation;
        Places places = translator.places;
        Builder code = translator.code;
        Frame frame = translator.frame;
        switch (statement) {
            case Statement.Skip _ -> {}
            case Statement.Break _ -> frame.breaks.add(code.leave());
            case Statement.Continue _ -> frame.continues.add(code.leave());
            case Statement.Return exit -> {
                exit.operands().forEach(value -> code.set(Symbol.RESULT, evaluation.value(value), false));
                frame.returns.add(code.leave());
            }
            case Statement.Assign it ->
                places.assign(it.target(), places.indices(it.target()), evaluation.value(it.value()));
            case Statement.Update it -> {
                List<Term> indices = places.indices(it.target());
                Value old = places.read(it.target(), indices);
                places.assign(
                        it.target(),
                        indices,
                        evaluation.apply(old, it.operator(), evaluation.value(it.operand()), it.span()));
            }
            case Statement.Declare it -> places.declare(it.variable(), it.type(), evaluation.value(it.value()));
            case Statement.DeclareArray it -> {
                Value array = it.type() != null
                        ? filled(it.type(), evaluation.integers(it.sizes()), it.sizes())
                        : sizeOrArray(it);
                places.declare(it.variable(), Objects.requireNonNullElse(it.type(), array.type()), array);
            }
            case Statement.Read it ->
                it.places()
                        .forEach(place -> places.assign(
                                place,
                                places.indices(place),
                                translator.read(place.symbol().text())));
            case Statement.Abort it ->
                evaluation.require(
                        Obligation.Kind.ABORT,
                        it.span(),
                        it.ofGuards() ? "that some guard is true" : "that `abort` is never reached",
                        translator.terms.truth(false));
            case Statement.Halt it -> translator.halt(it);
            case Statement.Await it ->
                evaluation.require(
                        Obligation.Kind.AWAIT, it.span(), "that the `await` is true", evaluation.test(it.condition()));
            case Statement.Havoc it -> places.assign(it.target(), places.indices(it.target()), translator.havoc(it));
            case Statement.Print it ->
                translator.print(it, it.values().stream().map(evaluation::value).toList());
            case Statement.Invoke it -> translator.invocations.call(it.call(), false);
            case Statement.Descend it -> translator.descend(it);
            case Statement.Assert it when NotePlan.isNote(it) -> note(it);
            case Statement.Assert it
            when it.role() == Role.ASSUME || (it.role() == Role.REQUIRES && frame.isOutermost()) ->
                translator.grant(it.span(), evaluation.test(it.condition()));
            case Statement.Assert it -> check(it);
        }
    }

    private void check(Statement.Assert assertion) {
        translator.require(
                Obligation.of(assertion), Claim.Moment.PLAIN, translator.evaluation.test(assertion.condition()));
    }

    private Value sizeOrArray(Statement.DeclareArray declaration) {
        Value value = translator.evaluation.value(declaration.sizes().getFirst());
        return value.type().isArray()
                ? value
                : filled(
                        Type.INT_ARRAY,
                        List.of(translator.evaluation.expect(value, Type.INT, declaration.span())),
                        declaration.sizes());
    }

    private Value filled(Type type, List<Term> sizes, List<Expression> where) {
        if (sizes.isEmpty()) {
            return Value.blank(type, translator.terms);
        }
        translator.evaluation.require(
                Obligation.Kind.SIZE,
                where.getFirst().span(),
                "that the size is not negative",
                sizes.getFirst().atLeast(0));
        return filled(type.element(), sizes.subList(1, sizes.size()), where.subList(1, where.size()))
                .repeated(sizes.getFirst());
    }

    /** As in a Hoare proof outline, a note must follow from the facts before it, and replaces them for what comes after. */
    private void note(Statement.Assert note) {
        NotePlan plan = translator.problem.notes();
        Statement.Assert precondition = plan.precondition(translator.frame.function);
        Builder code = translator.code;
        bindNames(note);
        // A procedure's precondition is assumed in its own proof, and is for its callers to show.
        if (precondition != null && precondition.span().equals(note.span()) && translator.frame.isOutermost()) {
            translator.grant(note.span(), translator.evaluation.test(note.condition()));
            code.baseOn(new Basis(Basis.Kind.NOTE, note.span(), code.snapshot()));
            return;
        }
        check(note);
        if (translator.notesForget) {
            Set<Symbol> constants =
                    precondition == null ? Set.of() : plan.names(precondition).keySet();
            Set<Symbol> mentioned = note.condition().symbols();
            code.memory().slots().forEach((name, slot) -> {
                if (!constants.contains(name) && (!name.isTemporary() || mentioned.contains(name))) {

                    code.set(name, translator.any(name.text(), slot.type()), false);
                }
            });
            translator.assumeHeld(note.condition());
            code.baseOn(new Basis(Basis.Kind.NOTE, note.span(), code.snapshot()));
        }
    }

    /** Gives each name of a precondition its value. A search describes real runs, in which the name keeps the value that it has. */
    void bindNames(Statement.Assert note) {
        Evaluation evaluation = translator.evaluation;
        translator.problem.notes().names(note).forEach((name, expr) -> {
            Value value = evaluation.value(expr);
            if (translator.isSearch()) {
                translator.code.assume(evaluation
                        .integer(Formulas.variable(name))
                        .equalTo(evaluation.expect(value, Type.INT, expr.span())));
            } else {
                translator.code.set(name, value, false);
            }
        });
    }
}
