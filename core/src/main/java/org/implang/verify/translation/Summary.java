package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.implang.program.Expression;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.conditions.Generator;
import org.implang.verify.conditions.State;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * What the body of a function with no loop and no input computes, as terms over its parameters. It is translated like any other
 * body, and the generator then gives the state at its end.
 *
 * @param returned what is so if the body has run to its end
 */
record Summary(List<Value> parameters, Term returned, Map<Symbol, Memory.Slot> outputs) {
    /** Null if the body does something that is not modelled. */
    static @Nullable Summary of(Translation whole, Subprogram function, List<Type> types) {
        Body translator = new Body(whole, function);
        List<Value> parameters = IntStream.range(0, types.size())
                .mapToObj(i -> Value.variables(function.parameters().get(i).text(), types.get(i), whole.terms))
                .toList();
        Memory memory = translator.invocations.within(
                new Frame(function, new Frame(null, null)), parameters, () -> translator.invocations.runBody(function));
        Snapshot mark = translator.code.snapshot();
        State end = Generator.run(translator.code.graph(), whole.terms).before(mark.mark());
        if (end == null || translator.isInexact) {
            return null;
        }
        Map<Symbol, Memory.Slot> outputs = new LinkedHashMap<>();
        for (Symbol name : Functions.outputs(function)) {
            Memory.Slot slot = memory.get(name);
            if (slot != null && slot.type() != Type.UNKNOWN) {
                Value value = slot.value().changing((_, part) -> end.valueOf(part));
                outputs.put(name, new Memory.Slot(value, end.valueOf(slot.isSet()), false));
            }
        }
        return new Summary(parameters, end.path().formula(), outputs);
    }

    Formula.@Nullable Meaning result(List<Value> arguments) {
        Memory.Slot result = outputs.get(Symbol.RESULT);
        Map<Term, Term> bound = binding(arguments);
        return result == null
                ? null
                : new Formula.Meaning(
                        result.value().changing((_, part) -> part.replacing(bound)),
                        returned.and(result.isSet()).replacing(bound));
    }

    /** The body has run to its end, and its outputs are those that the names stand for. */
    Term definition(List<Value> arguments, BiFunction<Symbol, Type, Value> named) {
        Map<Term, Term> bound = binding(arguments);
        List<Term> facts = new ArrayList<>(List.of(returned.replacing(bound)));
        outputs.forEach((name, slot) -> facts.add(slot.isSet()
                .replacing(bound)
                .implies(named.apply(name, slot.type())
                        .equalTo(slot.value().changing((_, part) -> part.replacing(bound))))));
        return returned.terms().all(facts);
    }

    private Map<Term, Term> binding(List<Value> arguments) {
        List<Term> formal = Value.partsOf(parameters);
        List<Term> actual = Value.partsOf(arguments);
        Map<Term, Term> bound = new HashMap<>();
        for (int i = 0; i < formal.size(); i++) {
            if (formal.get(i).is(Op.SYMBOL)) {
                bound.put(formal.get(i), actual.get(i));
            }
        }
        return bound;
    }

    private static final class Body extends Translator {
        boolean isInexact;

        Body(Translation whole, Subprogram function) {
            super(whole, function);
            notesForget = false;
        }

        @Override
        boolean isProof() {
            return false;
        }

        @Override
        boolean isSearch() {
            return false;
        }

        @Override
        void prove(Obligation obligation, Claim.Moment moment, Term goal, Claim.@Nullable Descent descent) {
            isInexact |= code.isReachable()
                    && (obligation.kind() == Obligation.Kind.TYPE
                            || obligation.kind().isUnsupported());
            super.prove(obligation, moment, goal, descent);
        }

        @Override
        Term unknownTruth(Expression.Quantifier quantifier) {
            isInexact = true;
            return terms.truth(true);
        }
    }
}
