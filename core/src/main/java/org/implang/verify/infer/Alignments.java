package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Term;
import org.implang.verify.translation.Alignment;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Product;
import org.implang.verify.translation.Proposal;

/** Looks for a way to keep the loops of two programs in step. It changes the pace of one loop at a time, for as long as that helps. */
public final class Alignments {
    private static final int MOST_ATTEMPTS = 80;
    private static final int MOST_PAIRS = 16;
    private static final List<Alignment.Pace> PACES = Stream.of(
                    List.of(1, 1),
                    List.of(0, 2),
                    List.of(2, 1),
                    List.of(0, 3),
                    List.of(3, 1),
                    List.of(0, 4),
                    List.of(1, 2),
                    List.of(4, 1))
            .map(it -> new Alignment.Pace(it.getFirst(), it.getLast()))
            .toList();

    /**
     * One way to run two programs in step, with what it leaves unproved.
     *
     * @param score how many of the variables that loops change are known to be the same in both programs
     */
    public record Attempt(Product product, Set<Proposal> known, List<Condition> open, long score) {}

    private final Problem first;
    private final Problem second;
    private final Set<Symbol> inputs;
    private final Function<Alignment, Product> products;
    private final Prover prover;

    public Alignments(
            Problem first, Problem second, Set<Symbol> inputs, Function<Alignment, Product> products, Prover prover) {
        this.first = first;
        this.second = second;
        this.inputs = inputs;
        this.products = products;
        this.prover = prover;
    }

    /** The loops of both programs. */
    public List<Alignment.Loop> loops() {
        return Stream.of(false, true)
                .flatMap(isSecond -> ProgramText.loops((isSecond ? second : first).program()).stream()
                        .map(it -> new Alignment.Loop(isSecond, it.span())))
                .toList();
    }

    /** The best that it finds, starting from the attempt with every loop in step. */
    public Attempt improve(Attempt inStep) {
        Attempt best = inStep;
        Map<Alignment.Loop, Alignment.Pace> paces = Map.of();
        List<Alignment.Loop> loops = loops();
        int moves = PACES.size() * loops.size();
        for (int move = 0, made = 0; move < moves && made < MOST_ATTEMPTS && !best.open.isEmpty(); move++) {
            Alignment.Loop loop = loops.get(move % loops.size());
            if (!paces.containsKey(loop)) {
                Map<Alignment.Loop, Alignment.Pace> changed = new HashMap<>(paces);
                changed.put(loop, PACES.get(move / loops.size()));
                Attempt attempt = attempt(changed, Prover.Effort.LINEAR);
                made++;
                if (attempt.open.isEmpty() || attempt.score > best.score) {
                    best = attempt;
                    paces = changed;
                    move = -1;
                }
            }
        }
        return best;
    }

    /** It adds each pair of cuts that the programs may get to, until there is no new one. */
    public Attempt attempt(Map<Alignment.Loop, Alignment.Pace> paces, Prover.Effort effort) {
        List<Alignment.Pair> pairs = new ArrayList<>();
        while (true) {
            Alignment alignment = new Alignment(paces, List.copyOf(pairs));
            Product product = products.apply(alignment);
            List<Proposal> guesses =
                    guesses(alignment, product.tentative(List.of()).cuts());
            Conditions conditions = product.tentative(guesses);
            Set<Proposal> known = new Houdini(conditions, prover).inductive(guesses, Set.of(), effort);
            Map<Term, Term> fixed = conditions.relyingOn(known);
            List<Condition> open = conditions.goals().stream()
                    .filter(it -> !prover.refutes(it.broken().replacing(fixed), effort))
                    .toList();
            List<Alignment.Pair> strays = open.stream()
                    .flatMap(it -> Stream.ofNullable(product.strayOf(it.obligation())))
                    .distinct()
                    .toList();
            if (strays.isEmpty() || pairs.size() + strays.size() > MOST_PAIRS) {
                return new Attempt(product, known, open, score(alignment, known));
            }
            pairs.addAll(strays);
        }
    }

    private List<Proposal> guesses(Alignment alignment, Map<Cut, Cut.View> cuts) {
        List<Proposal> guesses = new ArrayList<>();
        for (Alignment.Pair pair : alignment.pairs()) {
            Cut.View view = cuts.get(alignment.cutOf(pair));
            if (view != null) {
                guesses.addAll(Couplings.at(
                        alignment.cutOf(pair),
                        view,
                        first.program().scope(pair.routine().first()),
                        second.program().scope(pair.routine().second()),
                        inputs));
            }
        }
        return guesses;
    }

    private long score(Alignment alignment, Set<Proposal> known) {
        Map<Span, Long> byLoop = new HashMap<>();
        for (Alignment.Pair pair : alignment.pairs()) {
            Cut cut = alignment.cutOf(pair);
            Statement.Loop loop = ProgramText.loopAt(
                    first.program(),
                    new Cut(Cut.Kind.LOOP, pair.first().getLast().loop()));
            Set<Symbol> changing =
                    Statement.writes(List.of(Objects.requireNonNull(loop))).keySet();
            long same = known.stream()
                    .flatMap(it -> it instanceof Proposal.Same fact && it.cut().equals(cut)
                            ? Stream.of(fact.one())
                            : Stream.empty())
                    .distinct()
                    .filter(changing::contains)
                    .count();
            if (!known.contains(new Proposal.Fact(cut, new Expression.Truth(false, Span.NONE)))) {
                byLoop.merge(loop.span(), same, Math::max);
            }
        }
        return byLoop.values().stream().mapToLong(it -> it).sum();
    }
}
