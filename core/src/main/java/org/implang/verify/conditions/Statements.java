package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Contract;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Role;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;

/** What each command does to a point: the rules of Hoare logic, read forwards. */
final class Statements {
    private final Walk walk;

    Statements(Walk walk) {
        this.walk = walk;
    }

    void block(List<Command> commands) {
        for (int i = 0; i < commands.size() && !walk.now.isUnreachable(); i++) {
            walk.problem.deadline().check();
            switch (commands.get(i)) {
                case Command.Simple simple -> simple(simple);
                case Command.If choice -> choice(choice);
                case Command.Loop loop ->
                    new Loops(
                                    walk,
                                    loop,
                                    i > 0 && commands.get(i - 1) instanceof Derived.Note note
                                            ? asInvariant(note, loop)
                                            : List.of())
                            .run();
                case Derived.Annotated it -> new Loops(walk, it.loop(), it.clauses()).run();
                case Derived.Note note -> note(note);
                case Derived derived -> block(derived.expansion());
            }
        }
    }

    /** Each arm is gone through knowing its test. Afterwards a variable holds "this if the test held, and otherwise that". */
    private void choice(Command.If choice) {
        List<Point> ends = new ArrayList<>();
        for (Command.Arm arm : choice.arms()) {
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

    private void simple(Command.Simple command) {
        Evaluation evaluation = walk.evaluation;
        Places places = walk.places;
        switch (command) {
            case Command.Skip _ -> {}
            case Command.Break _ -> jump(walk.frame.breaks);
            case Command.Continue _ -> jump(walk.frame.continues);
            case Command.Return exit -> {
                exit.expressions().forEach(value -> places.set(Contract.RESULT, evaluation.value(value, null), false));
                jump(walk.frame.returns);
            }
            case Command.Assign it ->
                places.assign(
                        it.target(), evaluation.integers(it.target().indices()), evaluation.value(it.value(), null));
            case Command.Change it when !it.target().holdsCall() -> simple(it.asAssignment());
            case Command.Change it -> {
                List<Term> indices = evaluation.integers(it.target().indices());
                Symbolic old = places.read(it.target(), indices);
                places.assign(
                        it.target(),
                        indices,
                        evaluation.apply(it.operator(), old, evaluation.value(it.operand(), Type.INT), it.span()));
            }
            case Command.Declare it ->
                places.declare(it.variable(), it.type(), evaluation.value(it.initial(), it.type()));
            case Command.DeclareSized it ->
                places.declare(
                        it.variable(), it.type(), filled(it.type(), evaluation.integers(it.sizes()), it.sizes()));
            case Command.DeclareArray it -> {
                Symbolic value = evaluation.value(it.value(), Type.INT);
                Symbolic array = value.type().isArray()
                        ? value
                        : filled(
                                Type.INT_ARRAY,
                                List.of(evaluation.expect(value, Type.INT, it.span())),
                                List.of(it.value()));
                places.declare(it.variable(), array.type(), array);
            }
            case Command.Read it ->
                it.targets()
                        .forEach(target -> places.assign(
                                target,
                                evaluation.integers(target.indices()),
                                walk.read(target.variable().name())));
            case Command.Print it -> it.expressions().forEach(item -> evaluation.value(item, null));
            case Command.Invoke it -> walk.invocations.call(it.call(), false);
            case Command.Descend it -> walk.invocations.summaries.descend(it);
            case Command.Assert it
            when it.role() == Role.ASSUME || walk.invocations.summaries.grants(it) ->
                walk.grant(it.span(), evaluation.test(it.condition()));
            case Command.Assert it ->
                walk.require(Obligation.of(it), Condition.Moment.PLAIN, evaluation.test(it.condition()));
        }
    }

    private void jump(List<Point> target) {
        target.add(walk.now);
        walk.now = walk.now.unreachable();
    }

    private Symbolic filled(Type type, List<Term> sizes, List<Expr> where) {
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

    /** A note must follow from what is known, and is then all that is known. */
    private void note(Derived.Note note) {
        NotePlan plan = walk.problem.notes();
        Derived.Note precondition = plan.precondition(walk.frame.function);
        bindNames(note);
        // A procedure's precondition is assumed in its own proof, and is for its callers to show.
        if (precondition != null
                && precondition.span().equals(note.span())
                && (walk.frame.function == null || walk.invocations.summaries.isProving(walk.frame))) {
            walk.grant(note.span(), walk.evaluation.test(note.formula()));
        } else {
            simple(new Command.Assert(Role.NOTE, note.formula(), note.span()));
        }
        Set<String> constants =
                precondition == null ? Set.of() : plan.names(precondition).keySet();
        if (walk.unrolling == 0) {
            walk.now
                    .memory()
                    .forEach((name, slot) -> walk.places.set(
                            name,
                            constants.contains(name)
                                            || (Names.isTemporary(name)
                                                    && !note.formula().names().contains(name))
                                    ? slot.value()
                                    : walk.fresh(name, slot.value().type()),
                            false));
            walk.assume(walk.trusting(() -> walk.evaluation.test(note.formula())));
            walk.now = walk.now.basedOn(Point.Basis.Kind.NOTE, note.span());
        }
    }

    /** Gives each name of a precondition its value. An unrolling describes real runs, in which the name keeps the value that it has. */
    void bindNames(Derived.Note note) {
        walk.problem.notes().names(note).forEach((name, expr) -> {
            Symbolic value = walk.evaluation.value(expr, Type.INT);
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
    private List<Command.Simple> asInvariant(Derived.Note note, Command.Loop loop) {
        return walk.unrolling == 0 && CallGraph.holds(loop.body(), Derived.Note.class::isInstance)
                ? List.of(new Command.Assert(Role.INVARIANT, note.formula(), note.span()))
                : List.of();
    }
}
