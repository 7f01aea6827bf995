package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Elements;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** One pass through a program: the point that it has got to, and the conditions that it has found. */
final class Walk {
    /**
     * How what is being evaluated is meant.
     *
     * @param checks false for what is known to have been evaluated without an error, such as an invariant at its loop's head
     * @param blame for a guess, where the ways in which it could go wrong are collected
     * @param quantified inside a quantifier, a value must be a function of what it binds
     * @param unfolded how many definitions and contracts are being read inside each other
     */
    record Stance(boolean checks, @Nullable List<Term> blame, boolean quantified, int unfolded) {
        static final Stance PLAIN = new Stance(true, null, false, 0);
    }

    final Problem problem;
    final Dialect dialect;
    final Terms terms = new Terms();
    final Numbers numbers;
    final Conditions found = new Conditions(terms);
    final Statements statements = new Statements(this);
    final Evaluation evaluation = new Evaluation(this);
    final Places places = new Places(this);
    final Invocations invocations = new Invocations(this);
    final Guessing guessing;

    /** How far loops and recursions are unrolled, or 0 in a proof. */
    final int unrolling;

    Point now = beginning();
    Stance stance = Stance.PLAIN;
    Frame frame = new Frame(null);
    Start start = new Start(null, new LinkedHashMap<>(), new ArrayList<>());

    Walk(Problem problem, Collection<Guess> guesses, int unrolling) {
        this.problem = problem;
        this.dialect = problem.program().dialect();
        this.numbers = new Numbers(terms, problem.program().arithmetic());
        this.guessing = new Guessing(this, guesses);
        this.unrolling = unrolling;
    }

    /** Goes through the top level, and each function that is proved for all arguments. */
    Conditions all() {
        forgetInput();
        problem.fixed().forEach((name, value) -> places.set(Symbol.variable(name), literal(value), false));
        problem.inputs(null).forEach((name, type) -> {
            Symbolic value = fresh(name, type);
            start.inputs().put(name, value);
            places.set(name, value, false);
        });
        statements.block(problem.program().top().body());
        found.ends().add(new Conditions.End(start, now));
        problem.specified().forEach(invocations::proveForAllArguments);
        invocations.summaries.finish();
        return found;
    }

    private Symbolic literal(Object value) {
        if (value instanceof Elements array) {
            Symbolic whole = Symbolic.blank(Values.typeOf(value), terms).withLength(terms.number(array.length()));
            for (int i = 0; i < array.length(); i++) {
                whole = whole.with(terms.number(i), literal(array.get(i)));
            }
            return whole;
        }
        return Symbolic.of(
                value instanceof Boolean truth ? terms.truth(truth) : terms.number(Integers.toBigInteger(value)));
    }

    Point beginning() {
        return new Point(PathCondition.none(terms), Map.of(), terms.truth(false), null);
    }

    void assume(Term fact) {
        now = now.on(now.path().and(fact));
    }

    /** Takes for granted what the program says may be: an {@code assume}, a {@code requires}, a precondition. */
    void grant(Span span, Term fact) {
        Term before = now.path().formula();
        assume(fact);
        if (stance.checks()) {
            found.assumptions()
                    .add(new Conditions.Assumption(span, before, now.path().formula()));
        }
    }

    void require(Obligation.Kind kind, Span span, String claim, Term goal) {
        require(new Obligation(kind, span, claim), Condition.Moment.PLAIN, goal);
    }

    /** A run stops where this fails, so what follows may rely on it. */
    void require(Obligation obligation, Condition.Moment moment, Term goal) {
        if (now.isUnreachable() || (obligation.kind().isDoubt() && goal.is(Op.TRUE))) {
            return;
        }
        // Types are known less exactly at a cut than where the formula was checked, so doubts about them always count.
        boolean counts = stance.checks()
                || obligation.kind() == Obligation.Kind.TYPE
                || obligation.kind().isUnsupported();
        Condition condition = new Condition(obligation, moment, now, goal, start);
        if (counts && stance.blame() != null) {
            stance.blame().add(condition.broken());
        } else if (counts) {
            found.goals().add(condition);
        }
        if (!stance.quantified() || goal.is(Op.FALSE)) {
            assume(goal);
        }
    }

    /** Under a {@code decreases}, asks that some measure is inferred for a loop or a recursion that has none of its own. */
    void requireEnd(Point.Basis.Kind kind, Span span, Cut measure) {
        Statement.Descend clause = frame.measured;
        if (clause != null && stance.checks() && stance.blame() == null && !now.isUnreachable()) {
            found.goals()
                    .add(new Condition(
                            Summaries.descent(clause),
                            Condition.Moment.INNER,
                            now.basedOn(kind, span),
                            guessing.hasAny(measure),
                            start));
        }
    }

    /** Refuses a clause that is no formula about the memory. */
    void admit(Statement.Simple clause, @Nullable Subprogram function) {
        Expression formula = clause.operands().getFirst();
        if (clause.operands().size() > 1) {
            unsupported(clause.span(), "several measures");
        } else if (!problem.calls().isPure(formula)) {
            unsupported(clause.span(), "a clause that reads or changes something");
        } else if (function != null && problem.calls().mayCall(formula, function)) {
            refuse(
                    Obligation.Kind.CIRCULAR,
                    clause.span(),
                    "a clause that calls its own function, `" + function.name() + "`");
        }
    }

    /** No run may get here. Gives a value to go on with, which means nothing. */
    Symbolic refuse(Obligation.Kind kind, Span span, String claim) {
        require(kind, span, claim, terms.truth(false));
        return Symbolic.of(terms.number(0));
    }

    Symbolic mismatch(Span span, String what) {
        return refuse(Obligation.Kind.TYPE, span, what);
    }

    Symbolic unsupported(Span span, String what) {
        return refuse(Obligation.Kind.UNSUPPORTED, span, what);
    }

    /** Any value of a type. */
    Symbolic fresh(Symbol name, Type type) {
        String label = name.text();
        return wellFormed(Symbolic.of(
                type,
                terms,
                (level, sort) ->
                        terms.fresh(level == type.depth() ? label : "len(" + label + "[·]".repeat(level) + ")", sort)));
    }

    Symbolic wellFormed(Symbolic value) {
        if (value.type().isArray() || value.type() == Type.INT) {
            assume(numbers.isInRange(value.term())
                    .and(value.type().isArray() ? value.term().atLeast(0) : terms.truth(true)));
        }
        return value;
    }

    /** Takes an integer from the input. A run that finds none there does not count. */
    Symbolic read(Symbol name) {
        assume(now.ended().not());
        Symbolic value = fresh(name, Type.INT);
        start.reads().add(new Start.Read(now.path().formula(), value.term()));
        forgetInput();
        return value;
    }

    void forgetInput() {
        if (problem.calls().asksForEnd()) {
            now = new Point(now.path(), now.memory(), terms.fresh("eof()", Sort.BOOL), now.basis());
        }
    }

    <T> T under(Stance other, Supplier<T> work) {
        Stance before = stance;
        stance = other;
        T result = work.get();
        stance = before;
        return result;
    }

    /** Evaluates a formula without adding obligations. It is for one that is known not to fail. */
    <T> T trusting(Supplier<T> work) {
        return under(new Stance(false, stance.blame(), stance.quantified(), stance.unfolded()), work);
    }
}
