package org.implang.verify.infer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.syntax.Operator;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Reply;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Theory;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;

/** Leaves a relation open at each cut, and has the solver find linear ones that make the conditions true. What it finds is only a guess like any other. */
public record Horn(Problem problem, Solver solver) {
    /** With these, each relation gets a definition with no quantifier. */
    private static final List<String> PLAIN =
            List.of(":fp.xform.inline_eager false", ":fp.xform.inline_linear false", ":fp.xform.slice false");

    /** If the obligations cannot be met together, so many are tried one at a time. */
    private static final int MOST_APART = 3;

    /** The solver has written something that IMP cannot say. */
    private static final class Foreign extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** New guesses, which may build on the known ones. */
    public List<Proposal.Fact> solve(Map<Cut, Cut.View> cuts, Set<Proposal> known, Set<Obligation> open, long budget) {
        List<Proposal> all = new ArrayList<>(known);
        cuts.forEach((cut, view) -> {
            if (cut.kind() != Cut.Kind.MEASURE) {
                all.add(new Proposal.Relation(
                        cut,
                        Formulas.scalars(ProgramText.relevant(problem.program(), cut, view)
                                .variables())));
            }
        });
        Conditions conditions = problem.tentative(all);
        Map<Term, Term> fixed = conditions.relyingOn(all);
        Map<String, Proposal.Relation> relations = new HashMap<>();
        List<Term> rules = new ArrayList<>();
        for (Condition check : conditions.checks()) {
            if (Objects.requireNonNull(check.claim().check()).proposal() instanceof Proposal.Relation relation
                    && check.goal().is(Op.SYMBOL)
                    && check.goal().parts().size() == relation.arguments().size()) {
                relations.put(check.goal().symbol().smt(), relation);
                rules.add(rule(check.path().formula().replacing(fixed), check.goal()));
            }
        }
        List<Set<Obligation>> attempts = Stream.concat(
                        Stream.of(open), open.stream().limit(MOST_APART).map(Set::of))
                .distinct()
                .toList();
        List<Proposal.Fact> found = new ArrayList<>();
        for (int i = 0; i < attempts.size() && !rules.isEmpty() && (i != 1 || found.isEmpty()); i++) {
            Set<Obligation> wanted = attempts.get(i);
            Stream<Term> queries = conditions.goals().stream()
                    .filter(it -> wanted.contains(it.obligation()))
                    .map(it -> Theory.NUMBERS.view(it.broken().replacing(fixed)).not());
            for (Reply definition :
                    solve(Stream.concat(rules.stream(), queries).toList(), i == 0 ? budget : budget / 2)) {
                Proposal.Relation relation = relations.get(definition.item(1).word());
                if (relation != null) {
                    formulas(definition, relation).forEach(it -> found.add(new Proposal.Fact(relation.cut(), it)));
                }
            }
        }
        return found;
    }

    private List<Reply> solve(List<Term> clauses, long budget) {
        List<Reply> first = solver.solveHorn(clauses, settings(false), budget);
        return !first.isEmpty() ? first : solver.solveHorn(clauses, settings(true), budget);
    }

    /** Z3 keeps its options through a {@code (reset)}, so each attempt gives them all. */
    private static List<String> settings(boolean generalisesEqualities) {
        return Stream.concat(PLAIN.stream(), Stream.of(":fp.spacer.use_euf_gen " + generalisesEqualities))
                .toList();
    }

    private static Term rule(Term path, Term head) {
        List<Term> same = new ArrayList<>(List.of(path));
        Term plain = head.map(argument -> {
            Term variable = head.terms().fresh("argument", argument.sort());
            same.add(variable.equalTo(argument));
            return variable;
        });
        return Theory.NUMBERS.view(head.terms().all(same)).implies(plain);
    }

    private static List<Expression> formulas(Reply definition, Proposal.Relation relation) {
        Map<String, Object> names = new HashMap<>();
        List<Reply> parameters = definition.item(2).items();
        for (int i = 0; i < Math.min(parameters.size(), relation.arguments().size()); i++) {
            Expression scalar = relation.arguments().get(i);
            names.put(
                    parameters.get(i).item(0).word(),
                    parameters.get(i).item(1).word().equals("Bool") ? scalar : Polynomial.of(scalar));
        }
        try {
            return Formulas.conjuncts(formula(read(definition.item(4), names)));
        } catch (Foreign _) {
            return List.of();
        }
    }

    /** A formula is read as an expression, and a number as a polynomial. */
    private static Object read(Reply reply, Map<String, Object> names) {
        Object value = reply.value();
        if (value != null) {
            return value instanceof BigInteger number ? Polynomial.of(number) : Expression.literal(value);
        } else if (reply.items().size() < 2) {
            return Optional.ofNullable(names.get(reply.word())).orElseThrow(Foreign::new);
        } else if (reply.item(0).word().equals("let")) {
            Map<String, Object> inner = new HashMap<>(names);
            reply.item(1).items().forEach(it -> inner.put(it.item(0).word(), read(it.item(1), names)));
            return read(reply.item(2), inner);
        } else if (reply.item(0).word().equals("!")) {
            return read(reply.item(1), names);
        }
        List<Object> parts =
                reply.items().stream().skip(1).map(it -> read(it, names)).toList();
        Object a = parts.getFirst();
        Object b = parts.getLast();
        Polynomial one = Polynomial.of(BigInteger.ONE);
        return switch (reply.item(0).word()) {
            case "and" ->
                Formulas.chain(Operator.AND, parts.stream().map(Horn::formula).toList());
            case "or" ->
                Formulas.chain(Operator.OR, parts.stream().map(Horn::formula).toList());
            case "not" -> Formulas.not(formula(a));
            case "=" ->
                a instanceof Expression left
                        ? Formulas.of(left, Operator.EQUAL, formula(b))
                        : number(a).minus(number(b)).isZero();
            case "<=" -> number(a).minus(number(b)).isAtMostZero();
            case ">=" -> number(b).minus(number(a)).isAtMostZero();
            case "<" -> number(a).minus(number(b)).plus(one).isAtMostZero();
            case ">" -> number(b).minus(number(a)).plus(one).isAtMostZero();
            case "+" ->
                parts.stream().map(Horn::number).reduce(Polynomial::plus).orElseThrow();
            case "-" ->
                parts.size() == 1
                        ? number(a).times(BigInteger.ONE.negate())
                        : parts.stream()
                                .map(Horn::number)
                                .reduce(Polynomial::minus)
                                .orElseThrow();
            case "*" ->
                number(a).isConstant()
                        ? number(b).times(number(a).constant())
                        : number(a).times(number(b).constant());
            case "mod" ->
                Polynomial.of(Formulas.of(
                        number(a).expression(), Operator.REMAINDER, number(b).expression()));
            case "div" ->
                Polynomial.of(Formulas.of(
                        number(a).expression(), Operator.DIVIDE, number(b).expression()));
            default -> throw new Foreign();
        };
    }

    private static Expression formula(Object read) {
        if (read instanceof Expression formula) {
            return formula;
        }
        throw new Foreign();
    }

    private static Polynomial number(Object read) {
        if (read instanceof Polynomial number) {
            return number;
        }
        throw new Foreign();
    }
}
