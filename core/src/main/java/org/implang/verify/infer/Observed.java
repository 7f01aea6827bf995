package org.implang.verify.infer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.values.Elements;
import org.implang.values.integers.Integers;
import org.implang.verify.translation.Cut;

/** A number that a formula at a cut may speak of, with its value in each sample. */
record Observed(Expression expr, boolean changes, List<BigInteger> values) {
    /** Those that stay come first, so that a relation is solved for one that changes. */
    static List<Observed> all(Cut.View view, List<Map<Symbol, Object>> samples) {
        List<Observed> all = new ArrayList<>();
        view.variables().forEach((name, type) -> {
            if (type != Type.BOOL) {
                all.add(new Observed(
                        Formulas.scalars(Map.of(name, type)).getFirst(),
                        view.changing().isEmpty() || view.changing().contains(name),
                        samples.stream()
                                .map(it -> Objects.requireNonNull(it.get(name)))
                                .map(it -> it instanceof Elements array
                                        ? BigInteger.valueOf(array.length())
                                        : Integers.toBigInteger(it))
                                .toList()));
            }
        });
        all.sort(Comparator.comparing(Observed::changes));
        return all;
    }
}
