package org.implang.verify.infer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.implang.program.Expression;

/**
 * The polynomial equations that all samples satisfy. Monomials are taken in order of degree, and one whose values are a combination of earlier ones'
 * gives an equation; its multiples are then passed over (Buchberger and Möller). The sums are done modulo a prime, so only small coefficients are found.
 */
final class Equalities {
    private static final long PRIME = Integer.MAX_VALUE;
    private static final long LARGEST_COEFFICIENT = 30_000;
    private static final int HIGHEST_DEGREE = 6;
    private static final int MOST_MONOMIALS = 100;
    private static final int MOST_TERMS = 8;
    private static final int MOST_NONLINEAR = 8;

    /** The values of a combination of monomials. It is 1 at its pivot, and 0 at the pivots before. */
    @SuppressWarnings("ArrayRecordComponent") // rows are never compared
    private record Row(long[] values, long[] combination, int pivot) {}

    private final List<Observed> quantities;
    private final long[][] residues;
    private final int samples;
    private final List<List<Integer>> basis = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Expression> found = new ArrayList<>();
    private int nonlinear;

    private Equalities(List<Observed> quantities, int samples) {
        this.quantities = quantities;
        this.samples = samples;
        this.residues = quantities.stream()
                .map(it -> it.values().stream()
                        .mapToLong(value -> value.mod(BigInteger.valueOf(PRIME)).longValue())
                        .toArray())
                .toArray(long[][]::new);
    }

    static List<Expression> of(List<Observed> quantities, int samples) {
        Equalities search = new Equalities(quantities, samples);
        if (samples > 0) {
            search.add(List.of());
        }
        for (int i = 0; i < search.basis.size() && search.basis.get(i).size() < HIGHEST_DEGREE; i++) {
            List<Integer> lower = search.basis.get(i);
            for (int next = lower.isEmpty() ? 0 : lower.getLast(); next < quantities.size(); next++) {
                // With no more samples than monomials, anything fits.
                if (search.basis.size() >= (lower.isEmpty() ? MOST_MONOMIALS : Math.min(MOST_MONOMIALS, samples - 3))) {
                    return search.found;
                }
                search.add(Stream.concat(lower.stream(), Stream.of(next)).toList());
            }
        }
        return search.found;
    }

    private void add(List<Integer> monomial) {
        for (int i = 0; i < monomial.size(); i++) {
            List<Integer> divisor = new ArrayList<>(monomial);
            divisor.remove(i);
            if (!basis.contains(divisor)) {
                return;
            }
        }
        long[] values = IntStream.range(0, samples)
                .mapToLong(s -> monomial.stream().mapToLong(q -> residues[q][s]).reduce(1, (a, b) -> a * b % PRIME))
                .toArray();
        long[] combination = new long[MOST_MONOMIALS + 1];
        combination[basis.size()] = 1;
        for (Row row : rows) {
            long times = PRIME - values[row.pivot()];
            Arrays.setAll(values, i -> (values[i] + times * row.values()[i]) % PRIME);
            Arrays.setAll(combination, i -> (combination[i] + times * row.combination()[i]) % PRIME);
        }
        int pivot = IntStream.range(0, samples)
                .filter(i -> values[i] != 0)
                .findFirst()
                .orElse(-1);
        if (pivot < 0) {
            equation(monomial, combination);
            return;
        }
        long inverse = BigInteger.valueOf(values[pivot])
                .modInverse(BigInteger.valueOf(PRIME))
                .longValue();
        Arrays.setAll(values, i -> values[i] * inverse % PRIME);
        Arrays.setAll(combination, i -> combination[i] * inverse % PRIME);
        rows.add(new Row(values, combination, pivot));
        basis.add(monomial);
    }

    private void equation(List<Integer> leading, long[] combination) {
        List<Integer> used = IntStream.rangeClosed(0, basis.size())
                .filter(i -> combination[i] != 0)
                .boxed()
                .toList()
                .reversed();
        List<List<Integer>> monomials = used.stream()
                .map(i -> i == basis.size() ? leading : basis.get(i))
                .toList();
        Set<Integer> mentioned = monomials.stream().flatMap(List::stream).collect(Collectors.toSet());
        if (used.size() > MOST_TERMS
                || (leading.size() > 1 && mentioned.size() == 1)
                || mentioned.stream().noneMatch(q -> quantities.get(q).changes())) {
            return;
        }
        for (long scale = 1; scale <= 720; scale++) {
            long by = scale;
            long[] coefficients = used.stream()
                    .mapToLong(i -> (combination[i] * by + PRIME / 2) % PRIME - PRIME / 2)
                    .toArray();
            if (LongStream.of(coefficients).allMatch(it -> Math.abs(it) <= LARGEST_COEFFICIENT)) {
                Map<List<Expression>, BigInteger> terms = new LinkedHashMap<>();
                for (int i = 0; i < coefficients.length; i++) {
                    terms.put(
                            monomials.get(i).reversed().stream()
                                    .map(q -> quantities.get(q).expr())
                                    .toList(),
                            BigInteger.valueOf(coefficients[i]));
                }
                if (leading.size() == 1 || nonlinear++ < MOST_NONLINEAR) {
                    found.add(new Polynomial(terms).isZero());
                }
                return;
            }
        }
    }
}
