package org.implang.verify.translation;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.conditions.Command;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** Writes one graph: that of the top level, or of one function for all its arguments. Calls of other functions are written out in it. */
class Translator {
    final Translation whole;
    final Problem problem;
    final Terms terms;
    final Builder code;
    final Start start;
    final Evaluation evaluation;
    final Places places = new Places(this);
    final Statements statements = new Statements(this);
    final Invocations invocations = new Invocations(this);
    final Proposals proposals = new Proposals(this);
    final Descents descents = new Descents(this);

    /** How many integers the input has left. Only a program that calls {@code eof()} has use for it. */
    final Term inputLeft;

    Frame frame = new Frame(null, null);

    /** The check of a proposal that is being written, if one is. */
    Claim.@Nullable Check check;

    /** Whether notes forget what they do not say, as in a Hoare proof outline. */
    boolean notesForget;

    Translator(Translation whole, @Nullable Subprogram function) {
        this(whole, new Builder(whole.terms), function);
    }

    Translator(Translation whole, Builder code, @Nullable Subprogram function) {
        this.whole = whole;
        this.problem = whole.problem;
        this.terms = whole.terms;
        this.code = code;
        this.start = new Start(function);
        this.evaluation = new Evaluation(this);
        this.inputLeft = terms.fresh("integers left", Sort.INT);
        this.notesForget = !isSearch();
    }

    boolean isSearch() {
        return whole.purpose == Translation.Purpose.SEARCH;
    }

    /** Whether what is written is to be proved. If not, it only describes what a function computes. */
    boolean isProof() {
        return true;
    }

    void topLevel() {
        problem.fixed().forEach((name, value) -> code.set(Symbol.variable(name), Value.literal(value, terms), false));
        problem.inputs(null).forEach((name, type) -> code.set(name, any(name.text(), type), false));
        begin();
        statements.block(problem.program().top().body());
        start.finish(code.snapshot());
    }

    /** Makes this graph a part of the proof. The inputs have their values. */
    void begin() {
        whole.graphs.add(code.graph());
        whole.starts.add(start);
        start.begin(code.snapshot());
        if (problem.calls().asksForEnd()) {
            code.assume(inputLeft.atLeast(0));
        }
    }

    /** Any value of a type. */
    Value any(String label, Type type) {
        Value value = Value.variables(label, type, terms);
        code.assume(whole.numbers.isWellFormed(value));
        return value;
    }

    /** Gives a variable any value of its type. So many levels of an array's lengths stay as they are. */
    void forget(Symbol name, int levels) {
        Memory.Slot slot = Objects.requireNonNull(code.memory().get(name));
        List<Term> parts = slot.value().parts();
        code.havoc(parts.subList(Math.min(levels, slot.type().depth()), parts.size()));
        code.assume(whole.numbers.isWellFormed(slot.value()));
        if (!slot.isSurelySet()) {
            // No command takes a variable's value away.
            Term wasSet = code.keep(slot.isSet());
            code.havoc(List.of(slot.isSet()));
            code.assume(wasSet.implies(slot.isSet()));
        }
    }

    void loop(Statement.Loop loop, Statement.@Nullable Assert invariant) {
        new Loops(this, loop, invariant == null ? List.of() : List.of(invariant)).translate();
    }

    void annotated(Derived.Annotated loop, Statement.@Nullable Assert invariant) {
        new Loops(
                        this,
                        loop.loop(),
                        Stream.concat(Stream.ofNullable(invariant), loop.clauses().stream())
                                .toList())
                .translate();
    }

    void descend(Statement.Descend clause) {
        descents.enter(clause);
    }

    /** What a run checks. One that fails it stops, so what follows may rely on it. */
    void require(Obligation obligation, Claim.Moment moment, Term goal) {
        prove(obligation, moment, goal, null);
    }

    /** What must hold for the proof's own sake. */
    void prove(Obligation obligation, Claim.Moment moment, Term goal, Claim.@Nullable Descent descent) {
        if (!code.isReachable() || (obligation.kind().isDoubt() && goal.is(Op.TRUE))) {
            return;
        }
        Command.Assert command = code.add(new Command.Assert(goal));
        if (isProof()) {
            Snapshot at = new Snapshot(command, code.memory());
            whole.asserted.add(new Translation.Asserted(
                    command, new Claim(obligation, moment, at, code.here().basis(), start, check, descent)));
        }
        if (goal.is(Op.FALSE)) {
            code.leave();
        }
    }

    /** Takes for granted what the program says may be: an {@code assume}, a {@code requires}, a precondition. */
    void grant(Span span, Term fact) {
        Snapshot before = code.snapshot();
        code.assume(fact);
        if (isProof() && check == null) {
            whole.assumptions.add(new Conditions.Assumption(span, before, code.snapshot()));
        }
    }

    /** Assumes a condition that has been evaluated without an error, and was true. */
    void assumeHeld(Expression condition) {
        code.assume(Formula.held(condition, whole, code.memory()));
    }

    /** Refuses a clause that is no formula about the memory. */
    void admit(Statement.Simple clause) {
        Subprogram function = frame.function;
        for (Expression formula : clause.operands()) {
            if (!problem.calls().isPure(formula)) {
                evaluation.unsupported(clause.span(), "a clause that reads or changes something");
            } else if (function != null && problem.calls().mayCall(formula, function)) {
                evaluation.refuse(
                        Obligation.Kind.CIRCULAR,
                        clause.span(),
                        "a clause that calls its own function, `" + function.name() + "`");
            }
        }
    }

    /** Takes an integer from the input. A run that finds none there does not count. */
    Value read(String label) {
        if (problem.calls().asksForEnd()) {
            code.assume(inputLeft.atLeast(1));
            code.assign(List.of(inputLeft), List.of(inputLeft.minus(terms.number(1))));
        }
        Value value = any(label, Type.INT);
        start.reads().add(new Start.Read(code.snapshot(), value.term()));
        return value;
    }

    /** A run whose range is empty does not count. */
    Value havoc(Statement.Havoc havoc) {
        List<Term> range = evaluation.integers(havoc.range());
        Value value = any(havoc.target().symbol().text(), Type.INT);
        if (!range.isEmpty()) {
            grant(havoc.span(), value.term().within(range.getFirst(), range.getLast()));
        }
        noteDecision(terms.truth(true), value.term());
        return value;
    }

    void choose(Statement.Choice choice) {
        statements.anyArm(choice, guards(choice));
    }

    List<Term> guards(Statement.Choice choice) {
        return choice.arms().stream()
                .map(it -> code.keep(evaluation.test(it.condition())))
                .toList();
    }

    /** Notes a decision that the runs which get here make under a condition, so that a counterexample can repeat it. */
    void noteDecision(Term condition, Term decision) {
        code.aside(() -> {
            code.assume(condition);
            start.decisions().add(new Start.Read(code.snapshot(), decision));
        });
    }

    /** The run is over, but its memory must still meet {@code --ensures}. */
    void halt(Statement.Halt halt) {
        List<Statement> postcondition = problem.program().postcondition();
        if (frame.function == null) {
            statements.block(postcondition);
        } else if (!postcondition.isEmpty()) {
            evaluation.unsupported(halt.span(), "a `halt` inside a call, together with --ensures");
        }
        code.leave();
    }

    /** Any number of integers have been read. */
    void forgetInput() {
        if (problem.calls().asksForEnd()) {
            Term before = code.keep(inputLeft);
            code.havoc(List.of(inputLeft));
            code.assume(inputLeft.atLeast(0).and(inputLeft.atMost(before)));
        }
    }

    /** The value of a quantifier that no term stands for. */
    Term unknownTruth(Expression.Quantifier quantifier) {
        return any(quantifier.word(), Type.BOOL).term();
    }

    /** What is printed matters only when two programs are compared. */
    void print(Statement.Print print, List<Value> values) {}

    /** Makes a call of a function that is not written out. The memory is the call's own, and gets its outputs. */
    void callApart(Subprogram callee, List<Value> arguments, Expression.Call call, boolean needsValue) {
        invocations.byContract(callee, arguments, call, needsValue);
    }

    boolean isWrittenOut(Subprogram callee) {
        return isSearch() || !problem.calls().standsAlone(callee);
    }
}
