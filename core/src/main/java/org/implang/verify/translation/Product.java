package org.implang.verify.translation;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Role;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The product of two programs, whose conditions say that they mean the same. They start alike, and each runs to its next cut. There
 * they must be at a pair of the {@link Alignment}, from which they go on in the same way, or have the same outcome. Each step takes
 * both at least one turn further, so if one runs for ever, so does the other.
 */
public final class Product {
    private final Problem first;
    private final Problem second;
    private final Map<Symbol, Type> inputs;
    private final @Nullable Set<String> shown;
    private final Alignment alignment;

    /** The shapes that have room for every arrival at a pair. A translation counts only if it widens none. */
    private final Map<Alignment.Pair, List<Map<Symbol, Memory.Shape>>> shapes = new HashMap<>();

    private final Set<Alignment.Routine> routines = new LinkedHashSet<>();
    private final Map<Obligation, Alignment.Pair> strays = new HashMap<>();
    private boolean isStable;

    /**
     * @param first has the requirement on the starts, if there is one
     * @param inputs the variables that start with a value. One that neither program reads first may as well have none
     * @param shown the variables that are compared, or null for all
     */
    public Product(
            Problem first, Problem second, Map<Symbol, Type> inputs, @Nullable Set<String> shown, Alignment alignment) {
        this.first = first;
        this.second = second;
        this.inputs = inputs;
        this.shown = shown;
        this.alignment = alignment;
    }

    /** How a proposal at a pair names a variable of the second program. */
    public static Symbol primed(Symbol name) {
        return new Symbol(name.name(), name.kind(), name.position() + "'", name.key());
    }

    public Conditions conditions(Collection<? extends Proposal> proposals) {
        return translate(Translation.Purpose.PROOF, proposals);
    }

    public Conditions tentative(Collection<? extends Proposal> proposals) {
        return translate(Translation.Purpose.TENTATIVE, proposals);
    }

    /** The pair, if the obligation is that the programs do not get to one which the alignment lacks. */
    public Alignment.@Nullable Pair strayOf(Obligation obligation) {
        return strays.get(obligation);
    }

    private Conditions translate(Translation.Purpose purpose, Collection<? extends Proposal> proposals) {
        // A fact is read under the first program's rules, which say nothing of the second's cells or functions.
        List<? extends Proposal> usable = proposals.stream()
                .filter(it ->
                        it instanceof Proposal.Same || (it instanceof Proposal.Fact fact && isScalar(fact.formula())))
                .toList();
        while (true) {
            Terms terms = new Terms();
            Translation one = new Translation(first, purpose, 0, usable, terms);
            Translation other = new Translation(second, purpose, 0, List.of(), terms);
            isStable = true;
            routines.add(Alignment.Routine.TOP);
            for (Alignment.Routine routine : List.copyOf(routines)) {
                new Lockstep(this, routine, one, other).fromStart();
            }
            for (Alignment.Pair pair : alignment.pairs()) {
                if (shapes.containsKey(pair)) {
                    new Lockstep(this, pair.routine(), one, other).from(pair, shapes.get(pair));
                }
            }
            if (isStable) {
                one.asserted.addAll(other.asserted);
                return new Conditions(one);
            }
        }
    }

    public static boolean isScalar(Expression formula) {
        return !(formula instanceof Expression.Element || formula instanceof Expression.Indexing || formula.holdsCall())
                && formula.parts().stream().allMatch(Product::isScalar);
    }

    Alignment alignment() {
        return alignment;
    }

    Map<Symbol, Type> inputs() {
        return inputs;
    }

    boolean compares(Symbol name) {
        return !name.isTemporary() && (shown == null || shown.contains(name.name()));
    }

    Alignment.Pace paceOf(Alignment.Loop loop) {
        return alignment.paces().getOrDefault(loop, Alignment.Pace.IN_STEP);
    }

    Obligation stray(Alignment.Pair pair) {
        Obligation obligation = new Obligation(
                Obligation.Kind.ASSERT,
                Span.NONE,
                "that the loops at " + place(first, pair.first()) + " and " + place(second, pair.second())
                        + " keep in step");
        strays.put(obligation, pair);
        return obligation;
    }

    private static String place(Problem problem, List<Alignment.Turn> turns) {
        return problem.program().text().place(turns.getLast().loop().start());
    }

    /** The shapes of both memories at a pair, widened for one more arrival. */
    List<Map<Symbol, Memory.Shape>> shapesAt(Alignment.Pair pair, Memory one, Memory other) {
        List<Map<Symbol, Memory.Shape>> before = shapes.getOrDefault(pair, List.of(one.shapes(), other.shapes()));
        List<Map<Symbol, Memory.Shape>> wider =
                List.of(widened(before.getFirst(), one), widened(before.getLast(), other));
        isStable &= wider.equals(shapes.put(pair, wider));
        return wider;
    }

    private static Map<Symbol, Memory.Shape> widened(Map<Symbol, Memory.Shape> shapes, Memory arriving) {
        Map<Symbol, Memory.Shape> wider = new LinkedHashMap<>();
        Stream.concat(shapes.keySet().stream(), arriving.slots().keySet().stream())
                .forEach(name -> wider.put(name, Memory.Shape.common(shapes.get(name), arriving.shape(name))));
        return wider;
    }

    /** The integer that is read when so many are left. Both programs can hold it as it is. */
    Term input(Term left, Builder code) {
        Term value = left.terms().function("input", List.of(left), Sort.INT, null);
        for (Problem problem : List.of(first, second)) {
            code.assume(new Numbers(left.terms(), problem.program().arithmetic(), problem.hasNaturalInputs())
                    .isWellFormed(Value.of(value)));
        }
        return value;
    }

    static List<Statement> withoutRequirement(List<Statement> top) {
        return top.stream()
                .dropWhile(it -> it instanceof Statement.Assert check && check.role() == Role.REQUIRES)
                .toList();
    }

    /** Whether a call can be written out with no cut in it. */
    static boolean isPlain(Problem problem, Subprogram function) {
        return !problem.calls().isRecursive(function)
                && !Statement.holds(function.body(), Statement.Loop.class::isInstance);
    }

    /** The function with its match: the one of the same name, or else the one in the same position. Null if it has none. */
    Alignment.@Nullable Routine routineOf(Subprogram function, boolean isOfSecond, List<Type> types) {
        List<Subprogram> own = apart(isOfSecond ? second : first);
        List<Subprogram> others = apart(isOfSecond ? first : second);
        Subprogram match = others.stream()
                .filter(it -> it.name().equals(function.name()))
                .findFirst()
                .orElse(own.size() == others.size() ? others.get(own.indexOf(function)) : null);
        if (match == null
                || !references(match).equals(references(function))
                || types.stream().anyMatch(it -> it.depth() > 3)) {
            return null;
        }
        Alignment.Routine routine =
                new Alignment.Routine(isOfSecond ? match : function, isOfSecond ? function : match, types);
        isStable &= !routines.add(routine);
        return routine;
    }

    private static List<Subprogram> apart(Problem problem) {
        return problem.program().functions().stream()
                .filter(it -> !isPlain(problem, it))
                .toList();
    }

    private static List<Boolean> references(Subprogram function) {
        return function.signature().parameters().stream()
                .map(Signature.Parameter::byReference)
                .toList();
    }

    /** The type that each output is expected to have, by its position among the {@linkplain Functions#outputs outputs}. */
    Map<Integer, Type> outputTypes(Alignment.Routine routine) {
        Subprogram function = Objects.requireNonNull(routine.first());
        Map<Integer, Type> types = new LinkedHashMap<>();
        for (Symbol name : Functions.outputs(function)) {
            if (!name.equals(Symbol.RESULT)) {
                types.put(
                        types.size(), routine.types().get(function.parameters().indexOf(name)));
            } else if (function.returnsValue()) {
                types.put(types.size(), first.types().of(function, name));
            }
        }
        return types;
    }

    boolean hasEffects(Alignment.Routine routine) {
        return hasEffects(first, Objects.requireNonNull(routine.first()))
                || hasEffects(second, Objects.requireNonNull(routine.second()));
    }

    private static boolean hasEffects(Problem problem, Subprogram function) {
        return !problem.calls().isPure(function)
                || Stream.concat(Stream.of(function), problem.calls().family(function.body()))
                        .anyMatch(it -> Statement.holds(it.body(), Statement.Print.class::isInstance));
    }
}
