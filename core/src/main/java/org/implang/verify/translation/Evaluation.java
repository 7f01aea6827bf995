package org.implang.verify.translation;

import java.util.List;
import java.util.function.Supplier;
import org.implang.program.Expression;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.verify.smt.Term;

/** Translates an expression that a run evaluates here. Whatever could make it fail is asserted, and its calls are made. */
final class Evaluation extends Expressions {
    private final Translator translator;
    private final Builder code;

    /** How many quantifiers are being checked around this point. Their checks leave no trace, so those of one depth share a variable. */
    private int nesting;

    Evaluation(Translator translator) {
        super(translator.whole);
        this.translator = translator;
        this.code = translator.code;
    }

    @Override
    Memory memory() {
        return code.memory();
    }

    @Override
    void require(Obligation.Kind kind, Span span, String claim, Term goal) {
        translator.require(new Obligation(kind, span, claim), Claim.Moment.PLAIN, goal);
    }

    @Override
    void know(Term fact) {
        code.assume(fact);
    }

    @Override
    Value refuse(Obligation.Kind kind, Span span, String claim) {
        translator.prove(new Obligation(kind, span, claim), Claim.Moment.PLAIN, terms.truth(false), null);
        return Value.of(terms.number(0));
    }

    @Override
    Value choose(Term condition, Supplier<Value> whenTrue, Supplier<Value> whenFalse) {
        Builder.Point otherwise = code.branch(condition);
        Value first = code.isReachable() ? whenTrue.get() : null;
        Builder.Point afterFirst = code.here();
        code.goOnFrom(otherwise);
        Value second = whenFalse.get();
        Value value = first == null || afterFirst.block() == null
                ? second
                : code.isReachable() ? Value.choose(condition, first, second) : first;
        code.join(List.of(afterFirst));
        return value;
    }

    @Override
    Value call(Expression.Call call) {
        return translator.invocations.call(call, true);
    }

    /** The body must have a value in the whole range, though a run stops at the first turn that decides. */
    @Override
    Term quantified(Expression.Quantifier quantifier, Term from, Term to) {
        Formula.Meaning meaning = Formula.ofQuantifier(quantifier, from, to, whole, memory());
        if (!whole.problem.calls().isPure(quantifier.body())) {
            unsupported(quantifier.span(), "a quantifier that reads or changes something");
        }
        code.aside(() -> {
            Symbol name = quantifier.variable().symbol();
            Value any = Value.of(terms.witness(nesting++));
            code.assume(any.term().within(from, to));
            code.set(name, any, false);
            test(quantifier.body());
            nesting--;
        });
        if (meaning == null) {
            return translator.unknownTruth(quantifier);
        }
        code.assume(meaning.evaluated());
        return meaning.value().term();
    }
}
