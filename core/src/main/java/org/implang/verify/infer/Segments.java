package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.semantics.Valuation;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Elements;
import org.implang.verify.translation.Cut;

/**
 * What the samples show of stretches of arrays: that each cell from one counter to another compares so with a number or a neighbour, or
 * that all cells of one stretch are at most all of a later one. Only the longest stretch is kept for each claim.
 */
final class Segments {
    private static final int MOST_ARRAYS = 4;
    private static final int MOST_COUNTERS = 5;
    private static final int MOST_SAMPLES = 80;
    private static final int LONGEST = 60;
    private static final int MOST_GUESSES = 36;

    /** From one position up to another. For each sample it has the set of the indices in it. */
    private record Range(Expression from, Expression to, List<Long> cells) {
        boolean isWithin(List<Long> others) {
            return IntStream.range(0, cells.size()).allMatch(i -> (cells.get(i) & ~others.get(i)) == 0);
        }
    }

    private final Cut.View view;
    private final List<Valuation> samples;
    private final List<Expression> arrays;
    private final Expression.Variable k;

    /** The variables that indices are made of, and the other sides of what is compared with or assigned to and from a cell. */
    private final Set<Expression> counters = new LinkedHashSet<>();

    private final Set<Expression> partners = new LinkedHashSet<>();
    private final List<Range> ranges = new ArrayList<>();
    private boolean claimsOfAll;
    private boolean claimsOrder;

    Segments(Program program, Cut cut, Cut.View view, List<Valuation> all) {
        this.view = view;
        this.k = ProgramText.bound(view);
        this.arrays = view.variables().entrySet().stream()
                .filter(it -> it.getValue() == Type.INT_ARRAY && !it.getKey().is(Symbol.Kind.OLD))
                .limit(MOST_ARRAYS)
                .map(it -> Formulas.variable(it.getKey()))
                .toList();
        this.samples = all.stream()
                .filter(sample -> arrays.stream()
                        .allMatch(it -> sample.of(it) instanceof Elements array && array.length() <= LONGEST))
                .limit(MOST_SAMPLES)
                .toList();
        program.bodies().forEach(body -> Statement.walkExpressions(body, this::noteClaim));
        List<Statement> body = program.scope(view.function()).body();
        Statement.Loop loop = ProgramText.loopAt(program, cut);
        for (List<Statement> code : loop == null ? List.of(body) : List.of(List.<Statement>of(loop), body)) {
            Statement.walkExpressions(code, this::noteUse);
            Statement.walk(code, statement -> {
                if (statement instanceof Statement.Assign it) {
                    notePair(it.target(), it.value());
                    if (counters.contains(it.target().placeless())) {
                        noteCounters(it.value());
                    }
                }
            });
        }
    }

    private void noteClaim(Expression expression) {
        if (expression instanceof Expression.Quantifier all) {
            claimsOfAll = true;
            all.body()
                    .walk(part -> claimsOrder |= part instanceof Expression.Binary it
                            && it.operator().isComparison()
                            && it.left() instanceof Expression.Element one
                            && it.right() instanceof Expression.Element other
                            && one.symbol().equals(other.symbol()));
        }
    }

    private void noteUse(Expression expression) {
        if (expression instanceof Expression.Element it) {
            noteCounters(it.index());
        } else if (expression instanceof Expression.Binary it && it.operator().isComparison()) {
            notePair(it.left(), it.right());
        } else if (expression instanceof Expression.Call it && it.arguments().size() == 2) {
            notePair(it.arguments().getFirst(), it.arguments().getLast());
        }
    }

    private void noteCounters(Expression index) {
        index.symbols().stream().filter(this::isInteger).forEach(name -> counters.add(Formulas.variable(name)));
    }

    private void notePair(Expression one, Expression other) {
        for (List<Expression> pair : List.of(List.of(one, other), List.of(other, one))) {
            Expression partner = pair.getLast().placeless();
            if (pair.getFirst() instanceof Expression.Element
                    && !partner.holdsCall()
                    && view.variables().keySet().containsAll(partner.symbols())
                    && (partner instanceof Expression.Numeral || partner instanceof Expression.Place)) {
                partners.add(partner);
            }
        }
    }

    private boolean isInteger(Symbol name) {
        return view.variables().get(name) == Type.INT;
    }

    List<Expression> all() {
        if (!claimsOfAll || arrays.isEmpty() || samples.size() < 5) {
            return List.of();
        }
        findRanges();
        List<Expression> guesses = new ArrayList<>();
        for (Expression array : claimsOrder ? arrays : List.<Expression>of()) {
            order(array, guesses);
            orderButForOne(array, guesses);
        }
        for (Expression array : arrays) {
            Expression cell = cell(array, k);
            List<Expression> others = new ArrayList<>(partners);
            others.addAll(List.of(Formulas.number(0), k));
            arrays.subList(arrays.indexOf(array) + 1, arrays.size()).forEach(it -> others.add(cell(it, k)));
            for (Expression other : new LinkedHashSet<>(others)) {
                compare(cell, other, guesses);
            }
        }
        return guesses.stream()
                .filter(it -> !Collections.disjoint(it.symbols(), view.changing()))
                .limit(MOST_GUESSES)
                .toList();
    }

    private void findRanges() {
        List<Expression> ends = new ArrayList<>(List.of(Formulas.number(0)));
        List<Expression> used = counters.stream().limit(MOST_COUNTERS).toList();
        ends.addAll(used);
        arrays.forEach(it -> ends.add(new Expression.Length(it, Span.NONE)));
        used.forEach(it -> ends.add(Formulas.of(it, Operator.ADD, Formulas.number(1))));
        Expression length = new Expression.Length(arrays.getFirst(), Span.NONE);
        used.forEach(it -> ends.add(Formulas.of(length, Operator.SUBTRACT, it)));
        Map<Expression, List<Object>> values = new LinkedHashMap<>();
        ends.forEach(end -> values.put(
                end,
                samples.stream()
                        .map(it -> Objects.requireNonNullElse(it.of(end), false))
                        .toList()));
        Set<List<Long>> seen = new HashSet<>();
        values.forEach((from, starts) -> values.forEach((to, stops) -> {
            List<Long> cells = IntStream.range(0, samples.size())
                    .mapToObj(i -> between(starts.get(i), stops.get(i)))
                    .toList();
            if (cells.stream().filter(it -> Long.bitCount(it) > 1).count() > 1 && seen.add(cells)) {
                ranges.add(new Range(from, to, cells));
            }
        }));
    }

    /** A range that reaches past any array has the sign bit, which no claim has. */
    private static long between(Object from, Object to) {
        if (!(from instanceof Long start && to instanceof Long stop)) {
            return Long.MIN_VALUE;
        }
        return start >= stop ? 0 : start < 0 || stop > LONGEST ? Long.MIN_VALUE : (1L << stop) - (1L << start);
    }

    /** A weaker comparison is kept only for a stretch where no stronger one holds. */
    private void compare(Expression cell, Expression other, List<Expression> guesses) {
        Map<Operator, List<Range>> found = new EnumMap<>(Operator.class);
        Map<Operator, List<Operator>> stronger = new LinkedHashMap<>();
        Stream.of(Operator.EQUAL, Operator.LESS, Operator.GREATER).forEach(it -> stronger.put(it, List.of()));
        stronger.put(Operator.LESS_OR_EQUAL, List.of(Operator.EQUAL, Operator.LESS));
        stronger.put(Operator.GREATER_OR_EQUAL, List.of(Operator.EQUAL, Operator.GREATER));
        stronger.put(Operator.NOT_EQUAL, List.of(Operator.LESS, Operator.GREATER));
        stronger.forEach((comparison, better) -> {
            Expression claim = Formulas.of(cell, comparison, other);
            found.put(comparison, longest(claim));
            for (Range range : found.getOrDefault(comparison, List.of())) {
                if (better.stream()
                        .noneMatch(it -> found.getOrDefault(it, List.of()).contains(range))) {
                    guesses.add(new Expression.Quantifier(true, k, range.from, range.to, claim, Span.NONE));
                }
            }
        });
    }

    /** That a stretch is sorted, and that each of its cells is at most each from some position to the end. */
    private void order(Expression array, List<Expression> guesses) {
        Expression.Variable l = ProgramText.bound(view, k.symbol().name());
        Expression length = new Expression.Length(array, Span.NONE);
        Expression next = Formulas.of(k, Operator.ADD, Formulas.number(1));
        Set<List<Expression>> later = new LinkedHashSet<>(List.of(List.of(next, length)));
        for (Range range : ranges) {
            later.add(List.of(next, range.to));
            later.add(List.of(range.from, length));
        }
        for (Operator comparison : List.of(Operator.LESS_OR_EQUAL, Operator.GREATER_OR_EQUAL)) {
            Expression pair = Formulas.of(cell(array, k), comparison, cell(array, l));
            for (List<Expression> stretch : later) {
                Expression claim =
                        new Expression.Quantifier(true, l, stretch.getFirst(), stretch.getLast(), pair, Span.NONE);
                boolean isSorted = stretch.getFirst().equals(next);
                ranges.stream()
                        .filter(it -> isSorted
                                ? it.to.equals(stretch.getLast())
                                        || (stretch.getLast().equals(length) && it.from.equals(Formulas.number(0)))
                                : it.to.equals(stretch.getFirst()) && it.from.equals(Formulas.number(0)))
                        .map(it -> new Expression.Quantifier(true, k, it.from, it.to, claim, Span.NONE))
                        .filter(guess -> samples.stream().noneMatch(it -> it.contradicts(guess)))
                        .forEach(guesses::add);
            }
        }
    }

    /** That a stretch from the start is sorted but for one cell, which is on its way to its place. */
    private void orderButForOne(Expression array, List<Expression> guesses) {
        Expression.Variable l = ProgramText.bound(view, k.symbol().name());
        Expression one = Formulas.number(1);
        List<Expression> used = counters.stream().limit(MOST_COUNTERS).toList();
        for (Expression last : used) {
            Expression end = Formulas.of(last, Operator.ADD, one);
            for (Expression moving : used.stream()
                    .filter(it -> view.changing().containsAll(it.symbols()) && !it.equals(last))
                    .toList()) {
                for (Expression gap : List.of(moving, Formulas.of(moving, Operator.ADD, one))) {
                    Expression pair = Formulas.chain(
                            Operator.OR,
                            List.of(
                                    Formulas.of(l, Operator.EQUAL, gap),
                                    Formulas.of(cell(array, k), Operator.LESS_OR_EQUAL, cell(array, l))));
                    Expression later =
                            new Expression.Quantifier(true, l, Formulas.of(k, Operator.ADD, one), end, pair, Span.NONE);
                    Expression guess = new Expression.Quantifier(true, k, Formulas.number(0), end, later, Span.NONE);
                    if (samples.stream().noneMatch(it -> it.contradicts(guess))) {
                        guesses.add(guess);
                    }
                }
            }
        }
    }

    private List<Range> longest(Expression claim) {
        List<Long> holding = new ArrayList<>();
        for (Valuation sample : samples) {
            int length = arrays.stream()
                    .mapToInt(it -> sample.of(it) instanceof Elements array ? array.length() : 0)
                    .max()
                    .orElse(0);
            long cells = 0;
            for (long i = 0; i < length; i++) {
                cells |= Boolean.TRUE.equals(sample.with(k.symbol(), i).of(claim)) ? 1L << i : 0;
            }
            holding.add(cells);
        }
        List<Range> fitting = ranges.stream().filter(it -> it.isWithin(holding)).toList();
        return fitting.stream()
                .filter(range ->
                        fitting.stream().noneMatch(other -> !other.equals(range) && range.isWithin(other.cells)))
                .toList();
    }

    private static Expression cell(Expression array, Expression index) {
        return Expression.indexed(array, index, Span.NONE);
    }
}
