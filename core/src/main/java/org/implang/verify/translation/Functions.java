package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Signature;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * What a translation knows of functions apart from any one call. One with clauses, or a recursive one, is proved once for each choice of
 * argument types. To a formula, the result of a function that reads no input is a function of its arguments.
 */
final class Functions {
    private static final int MOST_INSTANCES = 8;

    /** A function with the types of its arguments, and the calls that need it to give a value. */
    record Instance(List<Type> types, Translator translator, Set<Obligation> valuesNeeded) {}

    private record Key(Subprogram function, List<Type> types) {}

    private final Translation whole;
    private final Map<Key, Instance> instances = new LinkedHashMap<>();
    private final Map<Key, Memory> ends = new HashMap<>();
    private final Map<Key, Optional<Summary>> summaries = new HashMap<>();

    /** The functions whose postconditions are being read, so that one which mentions itself is not read for ever. */
    private final Set<Subprogram> reading = new HashSet<>();

    Functions(Translation whole) {
        this.whole = whole;
    }

    private static Key key(Subprogram function, List<Value> arguments) {
        return new Key(function, arguments.stream().map(Value::type).toList());
    }

    /** The variables of a call that its caller sees. */
    static List<Symbol> outputs(Subprogram function) {
        return Stream.concat(
                        function.signature().parameters().stream()
                                .filter(Signature.Parameter::byReference)
                                .map(Symbol::of),
                        Stream.of(Symbol.RESULT))
                .toList();
    }

    /** A call's memory without its locals, and with each parameter that has no {@code &} as it was passed. */
    static Memory seenByEnsures(Subprogram function, Memory memory) {
        Map<Symbol, Memory.Slot> kept = new LinkedHashMap<>();
        for (Signature.Parameter parameter : function.signature().parameters()) {
            Symbol name = Symbol.of(parameter);
            kept.put(parameter.byReference() ? name.old() : name, Objects.requireNonNull(memory.get(name.old())));
        }
        outputs(function).forEach(name -> kept.compute(name, (_, _) -> memory.get(name)));
        return new Memory(kept);
    }

    void proveForAllArguments(Subprogram function) {
        instance(new Key(function, List.copyOf(whole.problem.inputs(function).values())));
    }

    /** An empty array is passed as one of the type that the function is used with, which spares it a proof of its own. */
    List<Value> withUsualTypes(Subprogram callee, List<Value> given) {
        List<Type> usual = List.copyOf(whole.problem.inputs(callee).values());
        return IntStream.range(0, given.size())
                .mapToObj(i -> given.get(i).type().fits(usual.get(i))
                        ? given.get(i).as(given.get(i).type().join(usual.get(i)))
                        : given.get(i))
                .toList();
    }

    /** Null if the function has too many already. */
    @Nullable
    Instance instance(Subprogram function, List<Value> arguments) {
        return instance(key(function, arguments));
    }

    private @Nullable Instance instance(Key key) {
        if (!instances.containsKey(key)
                && instances.keySet().stream()
                                .filter(it -> it.function == key.function)
                                .count()
                        < MOST_INSTANCES) {
            Translator translator = new Translator(whole, key.function);
            instances.put(key, new Instance(key.types, translator, new LinkedHashSet<>()));
            Set<Subprogram> outer = Set.copyOf(reading);
            reading.clear();
            Memory end = translator.invocations.forAllArguments(key.function, key.types);
            reading.addAll(outer);
            ends.put(key, end);
            if (translator.code.isReachable() && !translator.isSearch()) {
                whole.problem.shapes().noteOutputs(key.function, key.types, outputs(key.function), end);
            }
        }
        return instances.get(key);
    }

    /** Adds the obligations that must wait until all calls have been seen, since those say which functions must give a value. */
    void finish() {
        instances.forEach((key, instance) -> {
            Memory.Slot result = Objects.requireNonNull(ends.get(key)).get(Symbol.RESULT);
            Term gives = result == null ? whole.terms.truth(false) : result.isSet();
            Translator translator = instance.translator;
            instance.valuesNeeded.forEach(
                    it -> translator.code.aside(() -> translator.require(it, Claim.Moment.PLAIN, gives)));
        });
    }

    /** What a call of a function that reads no input leaves in one of its outputs. Nothing is known of it but that it depends on the arguments alone. */
    Value output(Subprogram function, Symbol name, List<Value> arguments, Type type) {
        String label = function.name() + (name.equals(Symbol.RESULT) ? "" : "." + name.text());
        List<Object> identity = List.of(key(function, arguments), name, type);
        return Value.of(
                type,
                whole.terms,
                (level, sort) ->
                        whole.terms.function(label, List.of(identity, level), Value.partsOf(arguments), sort, null));
    }

    /** A call in a formula. Null if no term stands for it. */
    Formula.@Nullable Meaning result(Subprogram callee, List<Value> given) {
        CallGraph graph = whole.problem.calls();
        if (!graph.standsAlone(callee) && !graph.writesOutLoops(callee)) {
            Summary summary = summary(key(callee, given));
            return summary == null ? null : summary.result(given);
        }
        List<Value> arguments = graph.standsAlone(callee) ? withUsualTypes(callee, given) : given;
        Type type = whole.problem.types().of(callee, Symbol.RESULT);
        if (graph.standsAlone(callee) && whole.purpose != Translation.Purpose.SEARCH) {
            Instance instance = instance(callee, arguments);
            Map<Symbol, Type> types =
                    instance == null ? null : whole.problem.shapes().outputs(callee, instance.types);
            type = types == null ? Type.UNKNOWN : types.getOrDefault(Symbol.RESULT, Type.UNKNOWN);
        }
        if (type == Type.UNKNOWN) {
            return null;
        }
        Value result = output(callee, Symbol.RESULT, arguments, type);
        return new Formula.Meaning(
                result,
                graph.standsAlone(callee)
                        ? postcondition(callee, arguments, Map.of(Symbol.RESULT, result))
                        : whole.numbers.isWellFormed(result));
    }

    /** What is known of a call that has returned: its function's contract, or else what has been proposed of it, and its definition. */
    Term postcondition(Subprogram callee, List<Value> arguments, Map<Symbol, Value> outputs) {
        List<Term> facts = new ArrayList<>();
        Memory memory = Memory.EMPTY;
        for (int i = 0; i < arguments.size(); i++) {
            Symbol parameter = callee.parameters().get(i);
            memory = memory.binding(parameter, arguments.get(i)).binding(parameter.old(), arguments.get(i));
        }
        for (Map.Entry<Symbol, Value> output : outputs.entrySet()) {
            if (output.getValue().type() == Type.UNKNOWN) {
                return whole.terms.truth(true);
            }
            facts.add(whole.numbers.isWellFormed(output.getValue()));
            memory = memory.binding(output.getKey(), output.getValue());
        }
        if (reading.add(callee)) {
            for (Statement.Assert clause : callee.contract().exit()) {
                facts.add(Formula.held(clause.condition(), whole, memory));
            }
            if (!callee.hasContract()) {
                facts.add(Proposals.held(Cut.exitOf(callee), whole, seenByEnsures(callee, memory)));
            }
            reading.remove(callee);
        }
        CallGraph graph = whole.problem.calls();
        if (!callee.hasContract() && graph.isPure(callee) && !graph.writesOutLoops(callee)) {
            facts.add(hasReturned(key(callee, arguments), arguments));
        }
        return whole.terms.all(facts);
    }

    /**
     * The predicate that a call has returned. Its law is the function's definition: if it has, then so has the body, with the same outputs.
     * That is true of any recursion, so none need be shown to end for it.
     */
    private Term hasReturned(Key key, List<Value> arguments) {
        // The law is read once the translation is over, and must not add to it then.
        summary(key);
        return whole.terms.definition(key.function.name(), key, Value.partsOf(arguments), parts -> {
            List<Value> given = Value.fromParts(key.types, parts);
            Summary summary = summary(key);
            return summary == null
                    ? whole.terms.truth(true)
                    : hasReturned(key, given)
                            .implies(
                                    summary.definition(given, (name, type) -> output(key.function, name, given, type)));
        });
    }

    private @Nullable Summary summary(Key key) {
        if (!summaries.containsKey(key)) {
            summaries.put(key, Optional.empty());
            summaries.put(key, Optional.ofNullable(Summary.of(whole, key.function, key.types)));
        }
        return summaries.getOrDefault(key, Optional.empty()).orElse(null);
    }
}
