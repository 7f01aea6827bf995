package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Role;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;

/** What each command does to a point: the rules of Hoare logic, read forwards. */
final class Statements {
    private final Walk walk;

    Statements(Walk walk) {
        this.walk = walk;
    }

    void block(List<Statement> commands) {
        for (int i = 0; i < commands.size() && !walk.now.isUnreachable(); i++) {
            walk.problem.deadline().check();
            switch (commands.get(i)) {
                case Statement.Assert note when NotePlan.isNote(note) -> note(note);
                case Statement.Simple simple -> simple(simple);
                case Statement.If choice -> choice(choice);
                case Statement.Loop loop ->
                    new Loops(
                                    walk,
                                    loop,
                                    i > 0
                                                    && commands.get(i - 1) instanceof Statement.Assert note
                                                    && NotePlan.isNote(note)
                                            ? asInvariant(note, loop)
                                            : List.of())
                            .run();
                case Derived.Annotated it -> new Loops(walk, it.loop(), it.clauses()).run();
                case Derived derived -> block(derived.expansion());
            }
        }
    }

    /** Each arm is gone through knowing its test. Afterwards a variable holds "this if the test held, and otherwise that". */
    private void choice(Statement.If choice) {
        List<Point> ends = new ArrayList<>();
        for (Statement.Arm arm : choice.arms()) {
            Term holds = walk.evaluation.test(arm.condition());
            Point otherwise = walk.now.tested(holds.not());
            walk.now = walk.now.tested(holds);
            block(arm.body());
            ends.add(walk.now);
            walk.now = otherwise;
        }
        block(choice.otherwise());
        walk.now = Frame.join(walk.now, ends);
    }

    private void simple(Statement.Simple command) {
        Evaluation evaluation = walk.evaluation;
        Places places = walk.places;
        switch (command) {
            case Statement.Skip _ -> {}
            case Statement.Break _ -> jump(walk.frame.breaks);
            case Statement.Continue _ -> jump(walk.frame.continues);
            case Statement.Return exit -> {
                exit.expressions().forEach(value -> places.set(Symbol.RESULT, evaluation.value(value), false));
                jump(walk.frame.returns);
            }
            case Statement.Assign it ->
                places.assign(it.target(), evaluation.integers(it.target().indices()), evaluation.value(it.value()));
            case Statement.Update it -> {
                List<Term> indices = evaluation.integers(it.target().indices());
                Symbolic old = places.read(it.target(), indices);
                places.assign(
                        it.target(),
                        indices,
                        evaluation.apply(old, it.operator(), evaluation.value(it.operand()), it.span()));
            }
            case Statement.Declare it -> places.declare(it.variable(), it.type(), evaluation.value(it.value()));
            case Statement.DeclareArray it -> {
                Symbolic array = it.type() != null
                        ? filled(it.type(), evaluation.integers(it.sizes()), it.sizes())
                        : sizeOrArray(it);
                places.declare(it.variable(), Objects.requireNonNullElse(it.type(), array.type()), array);
            }
            case Statement.Read it ->
                it.targets()
                        .forEach(target -> places.assign(
                                target, evaluation.integers(target.indices()), walk.read(target.symbol())));
            case Statement.Print it -> it.expressions().forEach(item -> evaluation.value(item));
            case Statement.Invoke it -> walk.invocations.call(it.call(), false);
            case Statement.Descend it -> walk.invocations.summaries.descend(it);
            case Statement.Assert it
            when it.role() == Role.ASSUME || walk.invocations.summaries.grants(it) ->
                walk.grant(it.span(), evaluation.test(it.condition()));
            case Statement.Assert it ->
                walk.require(Obligation.of(it), Condition.Moment.PLAIN, evaluation.test(it.condition()));
        }
    }

    private Symbolic sizeOrArray(Statement.DeclareArray declaration) {
        Symbolic value = walk.evaluation.value(declaration.sizes().getFirst());
        return value.type().isArray()
                ? value
                : filled(
                        Type.INT_ARRAY,
                        List.of(walk.evaluation.expect(value, Type.INT, declaration.span())),
                        declaration.sizes());
    }

    private void jump(List<Point> target) {
        target.add(walk.now);
        walk.now = walk.now.unreachable();
    }

    private Symbolic filled(Type type, List<Term> sizes, List<Expression> where) {
        if (sizes.isEmpty()) {
            return Symbolic.blank(type, walk.terms);
        }
        walk.require(
                Obligation.Kind.SIZE,
                where.getFirst().span(),
                "that the size is not negative",
                sizes.getFirst().atLeast(0));
        return filled(type.element(), sizes.subList(1, sizes.size()), where.subList(1, where.size()))
                .repeated(sizes.getFirst());
    }

    /** As in a Hoare proof outline, a note must follow from the facts before it, and replaces them for what comes after. */
    private void note(Statement.Assert note) {
        NotePlan plan = walk.problem.notes();
        Statement.Assert precondition = plan.precondition(walk.frame.function);
        bindNames(note);
        // A procedure's precondition is assumed in its own proof, and is for its callers to show.
        if (precondition != null
                && precondition.span().equals(note.span())
                && (walk.frame.function == null || walk.invocations.summaries.isProving(walk.frame))) {
            walk.grant(note.span(), walk.evaluation.test(note.condition()));
        } else {
            simple(note);
        }
        Set<Symbol> constants =
                precondition == null ? Set.of() : plan.names(precondition).keySet();
        if (walk.unrolling == 0) {
            walk.now
                    .memory()
                    .forEach((name, slot) -> walk.places.set(
                            name,
                            constants.contains(name)
                                            || (name.isTemporary()
                                                    && !note.condition()
                                                            .symbols()
                                                            .contains(name))
                                    ? slot.value()
                                    : walk.fresh(name, slot.value().type()),
                            false));
            walk.assume(walk.trusting(() -> walk.evaluation.test(note.condition())));
            walk.now = walk.now.basedOn(Point.Basis.Kind.NOTE, note.span());
        }
    }

    /** Gives each name of a precondition its value. An unrolling describes real runs, in which the name keeps the value that it has. */
    void bindNames(Statement.Assert note) {
        walk.problem.notes().names(note).forEach((name, expr) -> {
            Symbolic value = walk.evaluation.value(expr);
            if (walk.unrolling > 0) {
                walk.assume(walk.evaluation
                        .integer(Formulas.variable(name))
                        .equalTo(walk.evaluation.expect(value, Type.INT, expr.span())));
            } else {
                walk.places.set(name, value, false);
            }
        });
    }

    /** Before a loop with no notes of its own, a note is only a guess. No run checks it at each turn. */
    private List<Statement.Simple> asInvariant(Statement.Assert note, Statement.Loop loop) {
        return walk.unrolling == 0 && Statement.holds(loop.body(), NotePlan::isNote)
                ? List.of(new Statement.Assert(Role.INVARIANT, note.condition(), note.span()))
                : List.of();
    }
}
