package org.implang.verify;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Unparser;
import org.implang.syntax.Dialect;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.verify.smt.Laws;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.SmtSymbol;
import org.implang.verify.smt.Term;
import org.implang.verify.translation.Claim;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Proposal;

/** Writes the verification conditions as a course does: what is known, a line, and what must follow. A variable's later values are {@code x₁}, {@code x₂}, and {@code f(x)↓} says that the call has returned. */
final class Textbook {
    private static final int LONGEST = 2_000;
    private static final Set<String> INFIX = Set.of("/", "%", "^");

    private final SourceText text;
    private final Dialect dialect;
    private final StringBuilder out = new StringBuilder();
    private final Map<Term, String> names = new HashMap<>();
    private int number;
    private int lineStart;

    Textbook(Conditions conditions) {
        this.text = conditions.problem().program().text();
        this.dialect = conditions.problem().program().dialect();
        conditions.checks().stream().filter(it -> !isTrivial(it)).forEach(this::condition);
        conditions.goals().forEach(this::condition);
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private static boolean isTrivial(Condition condition) {
        return condition.goal().is(Op.TRUE) && condition.obligation().kind() != Obligation.Kind.PROPOSAL;
    }

    private String title(Claim claim) {
        Obligation.Kind kind = claim.obligation().kind();
        Proposal proposal = claim.check() == null ? null : claim.check().proposal();
        boolean isMeasure = kind == Obligation.Kind.DECREASES || kind == Obligation.Kind.TERMINATION;
        String inferred =
                switch (proposal) {
                    case Proposal.Fact it -> "the inferred `" + formula(it.formula()) + "`";
                    case Proposal.Measure it ->
                        "the inferred measure `"
                                + it.parts().stream().map(this::formula).collect(Collectors.joining(", ")) + "`";
                    case null, default -> null;
                };
        String subject = inferred == null
                ? claim.obligation().claim()
                : isMeasure || kind == Obligation.Kind.PROPOSAL
                        ? inferred
                        : claim.obligation().claim() + ", in " + inferred;
        return subject
                + switch (claim.moment()) {
                    case PLAIN -> "";
                    case ENTRY -> isMeasure ? " is at least 0" : " holds on entry";
                    case TURN -> isMeasure ? " decreases" : " is kept by a turn";
                };
    }

    private String formula(Expression expression) {
        return Unparser.text(expression, dialect, Printer.WHOLE);
    }

    private void condition(Condition condition) {
        Claim claim = condition.claim();
        List<Term> known = condition.path().links().stream()
                .flatMap(Textbook::conjuncts)
                .distinct()
                .toList();
        List<Term> definitions = Laws.definitionsIn(condition.broken());

        name(Stream.of(known, definitions, List.of(condition.goal()))
                .flatMap(List::stream)
                .flatMap(it -> it.everything().stream()));
        SourceText.Location place = text.locate(
                claim.check() == null
                        ? claim.obligation().span()
                        : claim.check().proposal().cut().span());
        out.append(++number)
                .append(". ")
                .append(
                        place.text().name().equals(text.name())
                                ? "line " + place.line()
                                : place.text().name())
                .append(": ")
                .append(title(claim))
                .append('\n');
        for (int i = 0; i < known.size(); i++) {
            line(i == 0 ? "      " : "    ∧ ", known.get(i), 3);
        }
        line(known.isEmpty() ? "      " : "    ⇒ ", condition.goal(), 3);
        definitions.forEach(it -> line("    where ", it, 0));
        out.append('\n');
    }

    private static Stream<Term> conjuncts(Term formula) {
        return formula.is(Op.AND) ? formula.parts().stream().flatMap(Textbook::conjuncts) : Stream.of(formula);
    }

    private void name(Stream<Term> parts) {
        names.clear();
        Map<String, Integer> seen = new HashMap<>();
        parts.distinct()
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

    private void line(String start, Term formula, int loosest) {
        lineStart = out.append(start).length();
        write(formula, loosest);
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
            case ITE -> choice(term.part(0), term.part(1), term.part(2), loosest);
            case SELECT -> around(term.parts(), 0, "", "[", "]");
            case STORE -> around(term.parts(), 0, "", "[", " ↦ ", "]");
            case FILLED -> around(term.parts(), 0, "[", ", …]");
            case FORALL -> around(term.parts(), 0, "(∀", ". ", ")");
        }
    }

    /** Subtraction on naturals, {@code max}, {@code min} and {@code abs} are choices to the solver. */
    private void choice(Term test, Term yes, Term no, int loosest) {
        Term zero = test.terms().number(0);
        if (test == zero.atMost(yes) && no == zero && yes.is(Op.SUBTRACT)) {
            infix(yes, " ∸ ", 5, loosest);
        } else if (test == zero.atMost(yes) && no == yes.negated()) {
            around(List.of(yes), 0, "abs(", ")");
        } else if (test == no.atMost(yes) || test == yes.atMost(no)) {
            around(List.of(yes, no), 0, test == no.atMost(yes) ? "max(" : "min(", ", ", ")");
        } else {
            around(List.of(test, yes, no), 0, "(if ", " then ", " else ", ")");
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
            out.append(term.symbol().kind() == SmtSymbol.Kind.DEFINITION ? "↓" : "");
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
