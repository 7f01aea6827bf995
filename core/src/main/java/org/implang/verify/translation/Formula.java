package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.implang.program.Expression;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * Translates an expression into terms alone, with no command. It is for one that is known to have been evaluated without an error, such as
 * an invariant at its loop's head, and for the body of a quantifier, whose value must be a function of the variable that it binds.
 */
final class Formula extends Expressions {
    /** @param evaluated what must be so if the expression has been evaluated without an error */
    record Meaning(Value value, Term evaluated) {}

    /** No term stands for the expression. Types are known less exactly at a cut than in a run, so that says nothing about the run. */
    private static final class Opaque extends RuntimeException {
        private static final long serialVersionUID = 1;

        Opaque() {
            super(null, null, false, false);
        }
    }

    private final Memory memory;
    private List<Term> facts = new ArrayList<>();

    private Formula(Translation whole, Memory memory) {
        super(whole);
        this.memory = memory;
    }

    /** Null if no term stands for it. */
    static @Nullable Meaning of(Expression expression, Translation whole, Memory memory) {
        return new Formula(whole, memory).meaning(it -> it.value(expression));
    }

    static @Nullable Meaning ofQuantifier(
            Expression.Quantifier quantifier, Term from, Term to, Translation whole, Memory memory) {
        return new Formula(whole, memory).meaning(it -> Value.of(it.quantified(quantifier, from, to)));
    }

    /** What must be so if a condition has been evaluated, and was true. */
    static Term held(Expression condition, Translation whole, Memory memory) {
        Meaning meaning = new Formula(whole, memory).meaning(it -> Value.of(it.test(condition)));
        return meaning == null ? whole.terms.truth(true) : meaning.evaluated.and(meaning.value.term());
    }

    private @Nullable Meaning meaning(Function<Formula, Value> work) {
        try {
            return apart(() -> work.apply(this));
        } catch (Opaque _) {
            return null;
        }
    }

    private Meaning apart(Supplier<Value> work) {
        List<Term> outer = facts;
        facts = new ArrayList<>();
        Meaning meaning = new Meaning(work.get(), terms.all(facts));
        facts = outer;
        return meaning;
    }

    @Override
    Memory memory() {
        return memory;
    }

    @Override
    void require(Obligation.Kind kind, Span span, String claim, Term goal) {
        know(goal);
    }

    @Override
    void know(Term fact) {
        facts.add(fact);
    }

    @Override
    Value refuse(Obligation.Kind kind, Span span, String claim) {
        throw new Opaque();
    }

    @Override
    Value choose(Term condition, Supplier<Value> whenTrue, Supplier<Value> whenFalse) {
        if (condition.isConstant()) {
            return (condition.is(Op.TRUE) ? whenTrue : whenFalse).get();
        }
        Meaning first = apart(whenTrue);
        Meaning second = apart(whenFalse);
        know(condition.implies(first.evaluated).and(condition.not().implies(second.evaluated)));
        return Value.choose(condition, first.value, second.value);
    }

    @Override
    Value call(Expression.Call call) {
        if (misuse(call) != null || !whole.problem.calls().isPure(call)) {
            throw new Opaque();
        }
        List<Value> arguments = call.arguments().stream().map(this::value).toList();
        Subprogram callee = whole.problem.program().function(call.name());
        if (callee == null) {
            return builtin(Objects.requireNonNull(call.builtin()), arguments, call.span());
        }
        Meaning result = whole.functions.result(callee, conform(callee, arguments, call));
        if (result == null) {
            throw new Opaque();
        }
        know(result.evaluated);
        return result.value;
    }

    /**
     * A run stops at the first turn that decides, and a call in a later turn might never have returned. So where there is such a call, only
     * a turn that has been evaluated can decide, and all turns are known to have been evaluated only if none has decided.
     */
    @Override
    Term quantified(Expression.Quantifier quantifier, Term from, Term to) {
        Symbol name = quantifier.variable().symbol();
        Term variable = terms.fresh(name.name(), Sort.INT);
        Formula inside = new Formula(whole, memory.binding(name, Value.of(variable)));
        Meaning body = inside.apart(() -> Value.of(inside.test(quantifier.body())));
        Term goesOn =
                quantifier.universal() ? body.value.term() : body.value.term().not();
        boolean alwaysReturns = whole.problem.calls().alwaysReturns(quantifier.body());
        Term undecided = forAll(variable, from, to, alwaysReturns ? goesOn : body.evaluated.implies(goesOn));
        Term allEvaluated = forAll(variable, from, to, body.evaluated);
        know(alwaysReturns ? allEvaluated : undecided.implies(allEvaluated));
        return quantifier.universal() ? undecided : undecided.not();
    }
}
