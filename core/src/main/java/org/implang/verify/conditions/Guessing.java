package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;

/** Checks and assumes the guesses at a cut. A guess is never run, so it must also be shown to have a value there. */
final class Guessing {
    private final Walk walk;
    private final Map<Cut, List<Guess>> guesses;

    Guessing(Walk walk, Collection<Guess> guesses) {
        this.walk = walk;
        this.guesses = guesses.stream().filter(this::isAdmissible).collect(Collectors.groupingBy(Guess::cut));
    }

    /** Whoever proposes a guess is not trusted. One that is left out here gets no switch, so nothing relies on it. */
    private boolean isAdmissible(Guess guess) {
        if (guess.isOpen() || !guess.formula().holdsCall()) {
            return true;
        }
        CallGraph calls = walk.problem.calls();
        return calls.isFormula(guess.formula())
                && walk.problem.program().functions().stream()
                        .filter(it -> it.span().equals(guess.cut().span()))
                        .allMatch(it -> calls.callsOnlyBefore(guess.formula(), it));
    }

    private List<Guess> at(Cut cut) {
        return guesses.getOrDefault(cut, List.of());
    }

    private Term switchOf(Guess guess) {
        return walk.found.switches().computeIfAbsent(guess, _ -> walk.terms.fresh("guess", Sort.BOOL));
    }

    /** Whether some guess at the cut is relied on. */
    Term hasAny(Cut cut) {
        return walk.terms.any(at(cut).stream().map(this::switchOf).toList());
    }

    void check(Cut cut) {
        check(cut, this::meaning);
    }

    /** @param goal what each guess claims here */
    void check(Cut cut, Function<Guess, Term> goal) {
        if (!walk.stance.checks() || walk.now.isUnreachable()) {
            return;
        }
        Map<Guess, Term> broken = new LinkedHashMap<>();
        for (Guess guess : at(cut)) {
            Term on = switchOf(guess);
            List<Term> faults = new ArrayList<>();
            faults.add(apart(true, faults, () -> {
                Term holds = goal.apply(guess);
                return walk.now.path().formula().and(holds.not());
            }));
            broken.put(guess, walk.terms.any(faults));
            if (walk.stance.blame() != null) {
                // A call that only another guess makes must not count against this one.
                walk.stance.blame().add(walk.now.path().formula().and(on).and(walk.terms.any(faults)));
            }
        }
        if (walk.stance.blame() == null && !broken.isEmpty()) {
            walk.found.sites().add(new Conditions.Site(walk.now, broken));
        }
    }

    /** Assumes the guesses at a cut, and notes which variables a guess there may mention. */
    void assume(Cut cut, Set<Symbol> changing) {
        note(cut, changing);
        walk.assume(claims(cut));
    }

    /** The conjunction of the guesses at a cut. Each is implied by a boolean of its own, so that the solver can turn it on or off. */
    Term claims(Cut cut) {
        List<Term> claims = new ArrayList<>();
        for (Guess guess : at(cut)) {
            List<Term> doubts = new ArrayList<>();
            Term claim = apart(
                    false, doubts, () -> meaning(guess).and(walk.now.path().formula()));
            claims.add(switchOf(guess).implies(doubts.isEmpty() ? claim : walk.terms.truth(true)));
        }
        return walk.terms.all(claims);
    }

    void note(Cut cut, Set<Symbol> changing) {
        Map<Symbol, Type> variables = new LinkedHashMap<>();
        walk.now.memory().forEach((name, slot) -> {
            if (slot.isSet().is(Op.TRUE) && slot.value().type() != Type.UNKNOWN) {
                variables.put(name, slot.value().type());
            }
        });
        Cut.View earlier = walk.found.cuts().get(cut);
        if (earlier != null) {
            variables.entrySet().retainAll(earlier.variables().entrySet());
        }
        walk.found.cuts().put(cut, new Cut.View(walk.frame.function, variables, changing));
    }

    private Term meaning(Guess guess) {
        if (!guess.isOpen()) {
            return walk.evaluation.test(guess.formula());
        }
        List<Term> arguments = guess.scalars().stream()
                .map(it -> walk.evaluation.value(it).term())
                .toList();
        Term call = walk.terms.relation(guess.cut().toString(), arguments);
        walk.found.predicates().put(call.symbol().smt(), guess);
        return call;
    }

    /** Evaluates with nothing known and with no effect, so that the result says what the evaluation itself has learnt. */
    private Term apart(boolean checks, List<Term> blame, Supplier<Term> work) {
        walk.problem.deadline().check();
        Point before = walk.now;
        walk.now = before.on(PathCondition.none(walk.terms));
        Term result =
                walk.under(new Walk.Stance(checks, blame, walk.stance.quantified(), walk.stance.unfolded()), work);
        walk.now = before;
        return result;
    }
}
