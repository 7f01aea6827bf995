package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.verify.conditions.Command;
import org.implang.verify.conditions.Generator;
import org.implang.verify.conditions.State;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** The verification conditions of a program, with the proposals that they were made for. */
public final class Conditions {
    private final Translation translation;
    private final List<Generator> generated;
    private final List<Condition> all = new ArrayList<>();

    Conditions(Translation translation) {
        this.translation = translation;
        this.generated = translation.graphs.stream()
                .map(graph -> Generator.run(graph, translation.terms))
                .toList();
        for (Translation.Asserted asserted : translation.asserted) {
            State state = before(asserted.command());
            if (state != null) {
                all.add(new Condition(
                        asserted.claim(),
                        state.path(),
                        state.valueOf(asserted.command().goal())));
            }
        }
    }

    private @Nullable State before(Command command) {
        return generated.stream()
                .flatMap(it -> Stream.ofNullable(it.before(command)))
                .findFirst()
                .orElse(null);
    }

    public Problem problem() {
        return translation.problem;
    }

    /** Whether they cover every run, and rely on each of their proposals outright. */
    public boolean isForProof() {
        return translation.purpose == Translation.Purpose.PROOF;
    }

    public Terms terms() {
        return translation.terms;
    }

    /** Those of the program's own obligations. */
    public List<Condition> goals() {
        return all.stream().filter(it -> it.claim().check() == null).toList();
    }

    /** Those that say that the proposals hold. */
    public List<Condition> checks() {
        return all.stream().filter(it -> it.claim().check() != null).toList();
    }

    /** For each proposal, the boolean under which the conditions rely on it. All are {@code true} unless the translation was tentative. */
    public Map<Proposal, Term> switches() {
        return translation.switches;
    }

    /** What to replace in a tentative formula, so that it relies on just these proposals. */
    public Map<Term, Term> relyingOn(Collection<? extends Proposal> chosen) {
        Map<Term, Term> fixed = new HashMap<>();
        switches().forEach((proposal, on) -> {
            if (!on.isConstant()) {
                fixed.put(on, terms().truth(chosen.contains(proposal)));
            }
        });
        return fixed;
    }

    public Map<Cut, Cut.View> cuts() {
        return translation.cuts;
    }

    public List<Start> starts() {
        return translation.starts;
    }

    /** Each place that takes something for granted, with the points before and after it. */
    public List<Assumption> assumptions() {
        return translation.assumptions;
    }

    public record Assumption(Span span, Snapshot before, Snapshot after) {}

    /** What is known of the runs that get to a point. */
    public Term pathTo(Snapshot point) {
        State state = before(point.mark());
        return state == null ? terms().truth(false) : state.path().formula();
    }

    public Term valueAt(Snapshot point, Term term) {
        State state = before(point.mark());
        return state == null ? term : state.valueOf(term);
    }

    public Map<Symbol, Value> valuesAt(Snapshot point) {
        Map<Symbol, Value> values = new LinkedHashMap<>();
        point.memory()
                .slots()
                .forEach((name, slot) -> values.put(name, slot.value().changing((_, part) -> valueAt(point, part))));
        return values;
    }

    /** The value of an expression at a point, or null if no term stands for it there. */
    public @Nullable Term valueAt(Snapshot point, Expression expression) {
        Formula.Meaning meaning = Formula.of(expression, translation, point.memory());
        return meaning == null ? null : valueAt(point, meaning.value().term());
    }
}
