package org.implang.verify.runs;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** Makes up inputs. Most are small, and many are near the program's own numbers, or sorted, so that they get past its assumptions. */
public final class RandomExamples {
    private static final int READS = 80;

    private final Random random;
    private final List<Problem> problems;
    private final List<BigInteger> constants;

    /** Variables that the program says are equal, as in {@code x = N}. Chance would seldom make them so. */
    private final Map<Symbol, Symbol> equal = new LinkedHashMap<>();

    private int size;
    private boolean signed;
    private boolean sorted;
    private int zerosInTen;
    private int constantsInTen;
    private int commonLength;

    /** For runs of one program, or of several from the same start. */
    public RandomExamples(List<Problem> problems, long seed) {
        this.random = new Random(seed);
        this.problems = problems;
        this.constants = problems.stream()
                .flatMap(it -> Formulas.constants(it.program()).stream())
                .distinct()
                .toList();
        problems.stream()
                .flatMap(it -> it.program().bodies().stream())
                .forEach(body -> Statement.walk(body, command -> {
                    for (Expression part : command instanceof Statement.Assert it
                            ? Formulas.conjuncts(it.condition())
                            : List.<Expression>of()) {
                        if (part instanceof Expression.Binary same
                                && same.operator() == Operator.EQUAL
                                && same.left() instanceof Expression.Variable one
                                && same.right() instanceof Expression.Variable other) {
                            equal.putIfAbsent(other.symbol(), one.symbol());
                        }
                    }
                }));
    }

    public Example small(@Nullable Subprogram function, Map<Symbol, Type> inputs) {
        return next(function, inputs, List.of(2, 4, 7, 12, 25, 60).get(random.nextInt(6)));
    }

    public Example next(@Nullable Subprogram function, Map<Symbol, Type> inputs, int largest) {
        size = largest;
        signed = random.nextInt(4) == 0 && problems.stream().noneMatch(Problem::hasNaturalInputs);
        sorted = random.nextBoolean();
        zerosInTen = random.nextInt(4) == 0 ? 3 : 0;
        constantsInTen = constants.isEmpty() ? 0 : List.of(0, 0, 2, 6).get(random.nextInt(4));
        commonLength = random.nextBoolean() ? length() : -1;
        Map<Symbol, Object> values = new LinkedHashMap<>();
        inputs.forEach((name, type) -> values.put(name, value(type)));
        if (random.nextInt(4) > 0) {
            equal.forEach((name, other) -> values.computeIfPresent(
                    name,
                    (_, own) -> values.containsKey(other) && Values.typeOf(values.get(other)) == Values.typeOf(own)
                            ? values.get(other)
                            : own));
        }
        int reads = problems.stream().noneMatch(it -> it.program().reads())
                ? 0
                : problems.stream().anyMatch(it -> it.calls().asksForEnd()) && random.nextBoolean()
                        ? random.nextInt(8)
                        : READS;
        return new Example(
                function,
                values,
                Stream.generate(this::integer).limit(reads).toList(),
                List.of(),
                problems.stream().anyMatch(it -> it.program().chooses()) ? random.nextLong() : 0);
    }

    private int length() {
        return random.nextInt(1 + Math.min(size, size > 60 ? 200 : 7));
    }

    private Object value(Type type) {
        if (!type.isArray()) {
            return type == Type.BOOL ? (Object) random.nextBoolean() : integer();
        }
        Stream<Object> elements =
                Stream.generate(() -> value(type.element())).limit(commonLength >= 0 ? commonLength : length());
        return ImpArray.ofElements(
                (sorted && type == Type.INT_ARRAY ? elements.sorted(Integers::compare) : elements).toList());
    }

    private Object integer() {
        if (random.nextInt(10) < constantsInTen) {
            return Integers.of(constants.get(random.nextInt(constants.size())));
        }
        long magnitude = random.nextInt(10) < zerosInTen
                ? 0
                : commonLength >= 0 && random.nextInt(6) == 0 ? commonLength : random.nextInt(size + 1);
        return signed && random.nextBoolean() ? -magnitude : magnitude;
    }
}
