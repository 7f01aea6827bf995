package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.implang.syntax.Span;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;

/**
 * All that must be shown of a program.
 *
 * @param switches for each guess, the variable that the formulas rely on it under
 * @param predicates the open guesses, by the names that the solver knows them by
 * @param assumptions each place that takes something for granted, with what is known before and after it
 */
public record Conditions(
        Terms terms,
        List<Condition> goals,
        List<Site> sites,
        Map<Guess, Term> switches,
        Map<Cut, Cut.View> cuts,
        List<Assumption> assumptions,
        List<End> ends,
        Map<String, Guess> predicates) {
    /** A point where guesses must hold. For each, the formula that says that it does not. */
    public record Site(Point point, Map<Guess, Term> broken) {}

    /** The runs from a start that get to their end. */
    public record End(Start start, Point point) {}

    public record Assumption(Span span, Term before, Term after) {}

    Conditions(Terms terms) {
        this(
                terms,
                new ArrayList<>(),
                new ArrayList<>(),
                new LinkedHashMap<>(),
                new LinkedHashMap<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new HashMap<>());
    }

    /** What to replace in a formula so that it relies on just these guesses. */
    public Map<Term, Term> relyingOn(Collection<Guess> guesses) {
        Map<Term, Term> fixed = new HashMap<>();
        switches.forEach((guess, on) -> fixed.put(on, terms.truth(guesses.contains(guess))));
        return fixed;
    }
}
