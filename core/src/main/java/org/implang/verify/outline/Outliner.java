package org.implang.verify.outline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.NotePlan;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;
import org.jspecify.annotations.Nullable;

/** Lays a proof out as Hoare's rules do. It goes backwards from the postcondition, so that each assertion is a weakest precondition. */
public final class Outliner {
    /** What must hold where each jump leads, and what runs before a loop goes on to its next turn. */
    private record Targets(Assertion broken, Assertion continued, List<Statement> step) {
        static final Targets NONE = new Targets(Assertion.TRUE, Assertion.TRUE, List.of());
    }

    private final Problem problem;
    private final Collection<? extends Proposal> inferred;
    private final Preconditions rules;
    private final Wording wording;
    private final boolean isTextbook;
    private final Deque<Line> lines = new ArrayDeque<>();
    private int depth;
    private Targets targets = Targets.NONE;
    private Assertion weakest = Assertion.TRUE;

    /** It throws an {@link Preconditions.Obstacle} for what it cannot lay out. */
    public Outliner(Problem problem, Collection<? extends Proposal> inferred) {
        this.problem = problem;
        this.inferred = inferred;
        this.rules = new Preconditions(problem, true);
        this.wording = new Wording(problem.program());
        this.isTextbook = wording.isTextbook();
        Program program = problem.program();
        if (!program.top().body().isEmpty() || program.functions().isEmpty()) {
            weakest = body(null);
        }
        program.functions().reversed().forEach(this::function);
        wording.header().ifPresent(this::code);
    }

    public List<Line> lines() {
        return List.copyOf(lines);
    }

    /** The weakest precondition of the top level, with what it needs to have a value. */
    public Assertion weakest() {
        return weakest;
    }

    /** Whether the top level states what it may start from. */
    public static boolean hasPrecondition(Problem problem) {
        return problem.notes().precondition(null) != null
                || problem.program().specification().requires() != null;
    }

    private void function(Subprogram function) {
        if (!lines.isEmpty()) {
            code("");
        }
        if (!problem.isSpecified(function)) {
            wording.unchanged(function).reversed().forEach(this::code);
            return;
        }
        code(isTextbook ? "end;" : "}");
        depth++;
        body(function);
        depth--;
        code(wording.header(function, measure(Cut.measureOf(function))));
    }

    private Assertion body(@Nullable Subprogram function) {
        List<Statement> all = problem.program().scope(function).body();
        Statement.Assert note = problem.notes().precondition(function);
        List<Expression> given = new ArrayList<>();
        List<Statement> own = new ArrayList<>();
        for (Statement statement : all) {
            if (statement instanceof Statement.Assert it && (it.role() == Role.REQUIRES || it.equals(note))) {
                given.add(it.condition());
            } else if (statement instanceof Statement.Assign it
                    && it.target().symbol().is(Symbol.Kind.OLD)) {
                given.add(Formulas.of(it.value(), Operator.EQUAL, it.target()));
            } else if (!(statement instanceof Statement.Descend)) {
                own.add(statement);
            }
        }
        if (function == null) {
            problem.fixed()
                    .forEach((name, value) -> given.add(Formulas.of(
                            Formulas.variable(Symbol.variable(name)), Operator.EQUAL, Expression.literal(value))));
        }
        Assertion before = block(own, Assertion.TRUE, false);
        Assertion start = given.isEmpty() ? Assertion.TRUE : Assertion.of(Formulas.chain(Operator.AND, given));
        if (function != null || hasPrecondition(problem)) {
            consequence(start);
            return before;
        }
        Assertion safe = new Assertion(before.universals(), new Definedness(problem.program()).guarded(before.body()));
        consequence(start.and(safe));
        return safe;
    }

    /** Puts the lines of a block, with an assertion before each command, in front of those made so far. Gives the first assertion. */
    private Assertion block(List<Statement> statements, Assertion after, boolean showsLast) {
        List<Statement> flat =
                statements.stream().filter(it -> !Wording.isHidden(it)).toList();
        boolean endsInClaim = !flat.isEmpty() && isClaim(flat.getLast());
        if (showsLast || !endsInClaim) {
            claim(after);
        }
        Assertion now = after;
        boolean isLast = true;
        for (int i = flat.size() - 1; i >= 0; i--) {
            Statement statement = flat.get(i);
            if (isClaim(statement)) {
                Assertion stated = Assertion.of(statement.operands().getFirst());
                // An `ensures` follows a `return`, and several hold at once.
                now = NotePlan.isNote(statement) ? stated : stated.and(now);
                consequence(now);
            } else {
                now = statement(statement, i > 0 ? flat.get(i - 1) : null, now, isLast);
                claim(now);
                isLast = false;
            }
        }
        return now;
    }

    private static boolean isClaim(Statement statement) {
        return statement instanceof Statement.Assert it && (it.role() == Role.NOTE || it.role() == Role.ENSURES);
    }

    private Assertion statement(Statement statement, @Nullable Statement previous, Assertion after, boolean isLast) {
        return switch (statement) {
            case Statement.Jump jump -> jump(jump, isLast);
            case Statement.Simple simple -> {
                code(wording.command(simple, isLast));
                yield rules.of(simple, after);
            }
            case Statement.If choice -> choice(choice, after);
            case Statement.Choice choice
            when choice.hasGuards() -> {
                code("fi");
                yield rules.ofAnyArm(
                        choice, arms(choice, "if", after, null), Assertion.of(new Expression.Truth(false, Span.NONE)));
            }
            case Statement.Choice choice -> {
                code(isTextbook ? isLast ? ")" : ");" : "}");
                yield rules.ofAnyArm(choice, arms(choice, "", after, null), after);
            }
            case Derived.Repetition it -> {
                Assertion invariant = invariant(it.span(), clauses(previous, it.loop(), List.of()));
                consequence(invariant.and(Assertion.of(Formulas.not(
                        Formulas.chain(Operator.OR, it.choice().operands()).placeless()))));
                code("od");
                arms(it.choice(), "do", invariant, invariant);
                yield invariant;
            }
            case Derived.Atomic _, Derived.Block _ -> {
                code(isTextbook ? "end" : "}");
                Assertion inside = nested(((Derived) statement).expansion(), after);
                code((statement instanceof Derived.Atomic ? "atomic " : "") + (isTextbook ? "begin" : "{"));
                yield inside;
            }
            case Derived.Parallel _ -> throw new Preconditions.Obstacle("`par`", statement.span());
            case Statement.Loop loop -> loop(loop, clauses(previous, loop, List.of()), after);
            case Derived.Annotated it -> loop(it.loop(), clauses(previous, it.loop(), it.clauses()), after);
            case Derived.Repeat it -> repeat(it, after);
            case Derived.Let it -> {
                code("end");
                Assertion inside = nested(it.body(), after);
                code("let " + wording.command(it.binding(), true) + " in");
                yield rules.of(it.binding(), inside);
            }
            case Derived _ ->
                throw new Preconditions.Obstacle("a `for` whose body changes its bound", statement.span());
        };
    }

    /** A note before a loop that has notes is one more invariant. */
    private static List<Statement.Simple> clauses(
            @Nullable Statement previous, Statement.Loop loop, List<Statement.Simple> own) {
        return previous instanceof Statement.Assert note
                        && NotePlan.isNote(note)
                        && Statement.holds(loop.body(), NotePlan::isNote)
                ? Stream.concat(Stream.of(note), own.stream()).toList()
                : own;
    }

    /** No assertion stands after a jump, since nothing gets there. */
    private Assertion jump(Statement.Jump jump, boolean isLast) {
        lines.removeFirst();
        code(wording.command(jump, isLast));
        if (jump instanceof Statement.Abort || jump instanceof Statement.Halt) {
            List<Statement> postcondition = problem.program().postcondition();
            return jump instanceof Statement.Abort
                    ? Assertion.of(new Expression.Truth(false, Span.NONE))
                    : postcondition.isEmpty()
                            ? Assertion.TRUE
                            : Assertion.of(postcondition.getFirst().operands().getFirst());
        } else if (jump instanceof Statement.Continue && !targets.step.isEmpty()) {
            Assertion before = block(targets.step, targets.continued, true);
            lines.removeFirst();
            return before;
        }
        return jump instanceof Statement.Break
                ? targets.broken
                : jump instanceof Statement.Continue ? targets.continued : Assertion.TRUE;
    }

    private Assertion choice(Statement.If choice, Assertion after) {
        Statement.Arm arm = choice.arms().getFirst();
        code(isTextbook ? "end" : "}");
        Assertion whenFalse = nested(Statement.orSkip(choice.afterFirstArm()), after);
        code(isTextbook ? "else" : "} else {");
        Assertion whenTrue = nested(Statement.orSkip(arm.body()), after);
        code("if " + wording.expression(arm.condition()) + (isTextbook ? " then" : " {"));
        return rules.ofChoice(arm.condition(), whenTrue, whenFalse);
    }

    /** Gives the precondition of each arm. In a loop, each also starts from the invariant and its guard. */
    private List<Assertion> arms(Statement.Choice choice, String word, Assertion after, @Nullable Assertion invariant) {
        List<Assertion> before = new ArrayList<>();
        for (int i = choice.arms().size() - 1; i >= 0; i--) {
            Statement.Arm arm = choice.arms().get(i);
            before.addFirst(nested(Statement.orSkip(arm.body()), after));
            if (invariant != null) {
                depth++;
                consequence(invariant.and(Assertion.of(arm.condition())));
                depth--;
            }
            code(
                    choice.hasGuards()
                            ? (i == 0 ? word : "[]") + " " + wording.expression(arm.condition()) + " ->"
                            : isTextbook ? i == 0 ? "(" : ") or (" : i == 0 ? "{" : "} or {");
        }
        return before;
    }

    private Assertion loop(Statement.Loop loop, List<Statement.Simple> clauses, Assertion after) {
        Assertion invariant = invariant(loop.span(), clauses);
        if (!Statement.holds(loop.body(), Statement.Break.class::isInstance)) {
            consequence(invariant.and(Assertion.of(Formulas.not(loop.condition().placeless()))));
        }
        code(isTextbook ? "end" : "}");
        Targets outer = targets;
        targets = new Targets(after, invariant, loop.step());
        depth++;
        block(Statement.orSkip(loop.turn()), invariant, true);
        consequence(invariant.and(Assertion.of(loop.condition())));
        depth--;
        targets = outer;
        List<List<Expression>> measures = new ArrayList<>(measure(new Cut(Cut.Kind.LOOP, loop.span())));
        clauses.stream().filter(Statement.Descend.class::isInstance).forEach(it -> measures.add(it.operands()));
        code(wording.header(loop.condition(), invariant, measures));
        return invariant;
    }

    private Assertion repeat(Derived.Repeat loop, Assertion after) {
        Assertion invariant = invariant(loop.span(), List.of());
        code("until " + wording.expression(loop.condition()));
        depth++;
        block(Statement.orSkip(loop.body()), rules.ofChoice(loop.condition(), after, invariant), true);
        consequence(invariant);
        depth--;
        code("repeat");
        return invariant;
    }

    private Assertion nested(List<Statement> body, Assertion after) {
        depth++;
        Assertion before = block(body, after, true);
        depth--;
        return before;
    }

    private Assertion invariant(Span loop, List<Statement.Simple> clauses) {
        Stream<Expression> stated = clauses.stream()
                .filter(Statement.Assert.class::isInstance)
                .map(it -> it.operands().getFirst());
        Stream<Expression> found = inferred.stream()
                .flatMap(it -> it instanceof Proposal.Fact fact && fact.cut().equals(new Cut(Cut.Kind.LOOP, loop))
                        ? Stream.of(fact.formula())
                        : Stream.empty());
        return Stream.concat(stated, found).map(Assertion::of).reduce(Assertion.TRUE, Assertion::and);
    }

    private List<List<Expression>> measure(Cut cut) {
        return inferred.stream()
                .flatMap(it ->
                        it instanceof Proposal.Measure measure && measure.cut().equals(cut)
                                ? Stream.of(measure.parts())
                                : Stream.empty())
                .toList();
    }

    /** Puts an assertion in front of the one that has been made last, and that it implies. */
    private void consequence(Assertion stronger) {
        Line.Claim first = wording.claim(depth, stronger);
        if (lines.peekFirst() instanceof Line.Claim next && next.depth() == depth) {
            lines.removeFirst();
            if (!next.formula().equals(first.formula())) {
                lines.addFirst(new Line.Claim(depth, next.formula(), true, next.isNote()));
            }
        }
        lines.addFirst(first);
    }

    private void claim(Assertion assertion) {
        lines.addFirst(wording.claim(depth, assertion));
    }

    private void code(String text) {
        lines.addFirst(new Line.Code(depth, text));
    }
}
