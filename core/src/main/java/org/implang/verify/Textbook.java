package org.implang.verify;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.verify.conditions.Condition;
import org.implang.verify.conditions.Conditions;
import org.implang.verify.conditions.Formulas;
import org.implang.verify.conditions.Guess;
import org.implang.verify.conditions.Obligation;
import org.implang.verify.conditions.Point;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;

/** Writes the verification conditions as a course does: what is known, a line, and what must follow. A variable's later values are {@code x₁}, {@code x₂}. */
final class Textbook {
    private static final int LONGEST = 2_000;
    private static final Set<String> INFIX = Set.of("/", "%", "^");

    private final SourceText text;
    private final Map<Term, Term> fixed;
    private final StringBuilder out = new StringBuilder();
    private final Map<Term, String> names = new HashMap<>();
    private int number;
    private int lineStart;

    Textbook(SourceText text, Conditions conditions, Set<Guess> guesses) {
        this.text = text;
        this.fixed = conditions.relyingOn(guesses);
        for (Conditions.Site site : conditions.sites()) {
            site.broken().forEach((guess, broken) -> {
                if (guesses.contains(guess)) {
                    condition(
                            guess.cut().span(),
                            "the inferred `" + Formulas.text(guess.formula()) + "`",
                            site.point(),
                            broken.not());
                }
            });
        }
        for (Condition it : conditions.goals()) {
            boolean ofInvariant = it.obligation().kind() == Obligation.Kind.INVARIANT;
            condition(
                    it.obligation().span(),
                    it.obligation().claim()
                            + (!ofInvariant
                                    ? ""
                                    : it.moment() == Condition.Moment.ENTRY ? " holds on entry" : " is kept by a turn"),
                    it.point(),
                    it.goal());
        }
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private void condition(Span place, String title, Point point, Term claim) {
        Term goal = claim.replacing(fixed);
        List<Term> known = relevant(
                point.path().links().stream()
                        .map(it -> it.replacing(fixed))
                        .flatMap(Textbook::conjuncts)
                        .filter(it -> !it.is(Op.TRUE))
                        .distinct()
                        .toList(),
                goal);
        name(goal.terms().all(known).everything(), goal.everything());
        out.append(++number)
                .append(". line ")
                .append(text.lines().line(place.start()))
                .append(": ")
                .append(title)
                .append('\n');
        for (int i = 0; i < known.size(); i++) {
            line(i == 0 ? "      " : "    ∧ ", known.get(i));
        }
        line(known.isEmpty() ? "      " : "    ⇒ ", goal);
        out.append('\n');
    }

    private static Stream<Term> conjuncts(Term formula) {
        return formula.is(Op.AND) ? formula.parts().stream().flatMap(Textbook::conjuncts) : Stream.of(formula);
    }

    /** The facts that share a variable with the goal, or with such a fact. */
    private static List<Term> relevant(List<Term> known, Term goal) {
        Set<Term> variables = variables(goal);
        Set<Term> kept = new HashSet<>();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Term fact : known) {
                if (!kept.contains(fact) && !Collections.disjoint(variables(fact), variables)) {
                    grew = kept.add(fact);
                    variables.addAll(variables(fact));
                }
            }
        }
        return goal.is(Op.FALSE) ? known : known.stream().filter(kept::contains).toList();
    }

    private static Set<Term> variables(Term term) {
        return term.everything().stream()
                .filter(it -> it.is(Op.SYMBOL) && it.parts().isEmpty())
                .collect(Collectors.toCollection(HashSet::new));
    }

    private void name(Set<Term> known, Set<Term> goal) {
        names.clear();
        Map<String, Integer> seen = new HashMap<>();
        Stream.concat(known.stream(), goal.stream())
                .distinct()
                .filter(it -> it.is(Op.SYMBOL) && it.parts().isEmpty())
                .sorted(Comparator.comparingInt(Term::id))
                .forEach(it -> {
                    int version = seen.merge(it.symbol().label(), 1, Integer::sum) - 1;
                    StringBuilder name = new StringBuilder(it.symbol().label());
                    Integer.toString(version)
                            .chars()
                            .filter(_ -> version > 0)
                            .forEach(digit -> name.append((char) ('₀' + digit - '0')));
                    names.put(it, name.toString());
                });
    }

    private void line(String start, Term formula) {
        lineStart = out.append(start).length();
        write(formula, 3);
        out.append(out.length() - lineStart > LONGEST ? "…\n" : "\n");
    }

    private void write(Term term, int loosest) {
        if (out.length() - lineStart > LONGEST) {
            return;
        }
        switch (term.op()) {
            case NUMBER -> out.append(term.number());
            case TRUE, FALSE -> out.append(term.is(Op.TRUE));
            case SYMBOL -> symbol(term, loosest);
            case NOT -> negation(term.part(0), loosest);
            case IMPLIES -> infix(term, " ⇒ ", 1, loosest);
            case OR -> infix(term, " ∨ ", 2, loosest);
            case AND -> infix(term, " ∧ ", 3, loosest);
            case EQUAL -> infix(term, " = ", 4, loosest);
            case LESS -> infix(term, " < ", 4, loosest);
            case AT_MOST -> infix(term, " ≤ ", 4, loosest);
            case ADD -> infix(term, " + ", 5, loosest);
            case SUBTRACT -> infix(term, " - ", 5, loosest);
            case MULTIPLY -> infix(term, " * ", 6, loosest);
            case DIV -> infix(term, " / ", 6, loosest);
            case MOD -> infix(term, " % ", 6, loosest);
            case ITE -> around(term.parts(), 0, "(", " ? ", " : ", ")");
            case SELECT -> around(term.parts(), 0, "", "[", "]");
            case STORE -> around(term.parts(), 0, "", "[", " ↦ ", "]");
            case FILLED -> around(term.parts(), 0, "[", ", …]");
            case FORALL -> around(term.parts(), 0, "(∀", ". ", ")");
        }
    }

    private void negation(Term operand, int loosest) {
        switch (operand.op()) {
            case EQUAL -> infix(operand, " ≠ ", 4, loosest);
            case LESS -> infix(operand, " ≥ ", 4, loosest);
            case AT_MOST -> infix(operand, " > ", 4, loosest);
            case FORALL ->
                around(
                        List.of(
                                operand.part(0),
                                operand.part(1).is(Op.IMPLIES)
                                        ? operand.part(1)
                                                .part(0)
                                                .and(operand.part(1).part(1).not())
                                        : operand.part(1).not()),
                        0,
                        "(∃",
                        ". ",
                        ")");
            default -> around(List.of(operand), 8, "¬", "");
        }
    }

    private void symbol(Term term, int loosest) {
        String label = term.symbol().label();
        if (names.containsKey(term)) {
            out.append(names.get(term));
        } else if (INFIX.contains(label)) {
            infix(term, " " + label + " ", label.equals("^") ? 7 : 6, loosest);
        } else if (label.equals("!")) {
            around(term.parts(), 8, "", "!");
        } else {
            out.append(label);
            around(
                    term.parts(),
                    0,
                    IntStream.rangeClosed(0, term.parts().size())
                            .mapToObj(i -> i == 0 ? "(" : i < term.parts().size() ? ", " : ")")
                            .toArray(String[]::new));
        }
    }

    private void infix(Term term, String symbol, int level, int loosest) {
        out.append(level < loosest ? "(" : "");
        for (int i = 0; i < term.parts().size(); i++) {
            out.append(i == 0 ? "" : symbol);
            write(term.part(i), level == 2 || level == 3 || (i == 0 && (level == 5 || level == 6)) ? level : level + 1);
        }
        out.append(level < loosest ? ")" : "");
    }

    private void around(List<Term> parts, int loosest, String... marks) {
        for (int i = 0; i < parts.size(); i++) {
            out.append(marks[i]);
            write(parts.get(i), loosest);
        }
        out.append(marks[parts.size()]);
    }
}
