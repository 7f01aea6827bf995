package org.implang.verify.smt;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes terms in SMT-LIB 2. A part that stands in several places is written once, in a {@code let}. */
final class Script {
    private final StringBuilder out = new StringBuilder();

    private Script() {}

    static String of(Term term) {
        Script script = new Script();
        script.scope(term, Set.of());
        return script.out.toString();
    }

    /** The variables and functions that must be declared for a term. */
    static Set<SmtSymbol> symbols(Term term) {
        return term.everything().stream()
                .filter(it -> it.is(Op.SYMBOL) && it.symbol().number() >= 0)
                .map(Term::symbol)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    static String declaration(SmtSymbol symbol) {
        return "(declare-fun " + symbol.smt()
                + symbol.parameters().stream().map(Sort::smt).collect(Collectors.joining(" ", " (", ") "))
                + symbol.sort().smt() + ")\n";
    }

    /** Writes a whole term, or a quantifier's body, which has {@code let}s of its own. */
    private void scope(Term term, Set<Term> outer) {
        Map<Term, Integer> uses = new LinkedHashMap<>();
        count(term, outer, uses);
        Set<Term> named = new HashSet<>(outer);
        uses.forEach((part, times) -> {
            if (times > 1) {
                out.append("(let ((t").append(part.id()).append(' ');
                write(part, named);
                out.append(")) ");
                named.add(part);
            }
        });
        write(term, named);
        out.append(")".repeat(named.size() - outer.size()));
    }

    private static void count(Term term, Set<Term> named, Map<Term, Integer> uses) {
        if (term.parts().isEmpty() || named.contains(term)) {
            return;
        }
        if (!uses.containsKey(term) && !term.is(Op.FORALL)) {
            term.parts().forEach(part -> count(part, named, uses));
        }
        uses.merge(term, 1, Integer::sum);
    }

    private void write(Term term, Set<Term> named) {
        String head =
                switch (term.op()) {
                    case NUMBER ->
                        term.number().signum() < 0
                                ? "(- " + term.number().negate() + ")"
                                : term.number().toString();
                    case SYMBOL -> term.symbol().smt();
                    case FILLED -> "(as const " + term.sort().smt() + ")";
                    default -> term.op().smt();
                };
        if (named.contains(term)) {
            out.append('t').append(term.id());
        } else if (term.parts().isEmpty()) {
            out.append(head);
        } else if (term.is(Op.FORALL)) {
            out.append("(forall ((").append(term.part(0).symbol().smt()).append(" Int)) ");
            scope(term.part(1), named);
            out.append(')');
        } else {
            out.append('(').append(head);
            for (Term part : term.parts()) {
                out.append(' ');
                write(part, named);
            }
            out.append(')');
        }
    }
}
