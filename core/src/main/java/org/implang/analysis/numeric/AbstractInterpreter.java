package org.implang.analysis.numeric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.implang.analysis.graph.Analysis;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.Check;
import org.implang.analysis.graph.FlowGraph;
import org.implang.analysis.graph.Solution;
import org.implang.flow.ControlFlowGraph;
import org.implang.flow.WorkLimit;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.UsageTypes;
import org.implang.syntax.Dialect;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Runs the blocks of a graph on {@linkplain AbstractState sets of memories}, in any {@link ValueDomain}, with octagons or without. */
public final class AbstractInterpreter implements Analysis<AbstractState> {
    /**
     * What the analysis is asked.
     *
     * @param related the variables of the octagon, which may be none
     * @param given the values that {@code --set} gives
     * @param shown the variables to list
     */
    public record Parameters(
            ValueDomain domain,
            List<Symbol> related,
            int widenAfter,
            int narrowings,
            Map<String, Object> given,
            Predicate<String> shown) {}

    private final FlowGraph graph;
    private final Program program;
    private final Parameters parameters;
    private final UsageTypes types;
    private final WorkLimit budget;
    private final RangeArithmetic arithmetic;
    private final Facts facts;

    /** What a {@code read} or an input can be. */
    private final Range input;

    public AbstractInterpreter(FlowGraph graph, Parameters parameters, UsageTypes types, WorkLimit budget) {
        this.graph = graph;
        this.program = graph.program();
        this.parameters = parameters;
        this.types = types;
        this.budget = budget;
        this.arithmetic = new RangeArithmetic(program.arithmetic());
        this.facts = new Facts(graph.scope(), parameters.domain, parameters.shown);
        this.input = program.arithmetic().range() == Options.Range.NATURAL ? Range.NATURAL : arithmetic.representable();
    }

    @Override
    public AbstractState start() {
        Scope scope = graph.scope();
        Subprogram function = scope.function();
        Map<Symbol, Shape> shapes = new LinkedHashMap<>();
        for (Symbol symbol : scope.symbols()) {
            if (function == null && scope.usage(symbol).exposedRead() != null && !symbol.isTemporary()) {
                shapes.compute(symbol, (_, _) -> any(types.of(null, symbol), input));
            } else if (function != null && program.dialect().has(Dialect.Rule.UNSET_IS_ZERO) && !symbol.isTemporary()) {
                shapes.put(
                        symbol,
                        Shape.integer(
                                function.parameters().contains(symbol) ? arithmetic.representable() : Range.ZERO));
            }
        }
        if (function == null) {
            parameters.given.forEach((name, value) -> shapes.compute(Symbol.variable(name), (_, _) -> Shape.of(value)));
        }
        shapes.replaceAll((_, shape) -> shape.coveredBy(parameters.domain));
        Octagon relations = Octagon.over(parameters.related);
        for (Map.Entry<Symbol, Shape> it : shapes.entrySet()) {
            relations = Objects.requireNonNull(relations.assigning(
                    it.getKey(), Linear.of(Range.ALL), it.getValue().range()));
        }
        return new AbstractState(parameters.domain, shapes, relations);
    }

    private static @Nullable Shape any(Type type, Range integers) {
        return type.isArray()
                ? Shape.array(Range.NATURAL, any(type.element(), integers))
                : type == Type.INT ? Shape.integer(integers) : null;
    }

    @Override
    public @Nullable AbstractState transfer(ControlFlowGraph.Action action, AbstractState before) {
        return transfer(action, before, _ -> {});
    }

    private @Nullable AbstractState transfer(
            ControlFlowGraph.Action action, AbstractState before, Consumer<Check> checks) {
        budget.spend(1 + before.size());
        Evaluator evaluator = new Evaluator(parameters.domain, arithmetic, input, checks, before);
        if (action instanceof ControlFlowGraph.Test test) {
            Evaluator.Split split = evaluator.test(test.condition());
            return test.outcome() ? split.whenTrue() : split.whenFalse();
        } else if (action instanceof ControlFlowGraph.Run run) {
            run.statements().forEach(it -> run(it, evaluator));
        }
        return evaluator.state;
    }

    private void run(Statement.Simple statement, Evaluator evaluator) {
        switch (statement) {
            case Statement.Assign it -> assign(it.target(), evaluator, _ -> evaluator.value(it.value()));
            case Statement.Declare it -> assign(it.variable(), evaluator, _ -> evaluator.value(it.value()));
            case Statement.Update it ->
                assign(
                        it.target(),
                        evaluator,
                        old -> evaluator.apply(old.get(), it.operator(), evaluator.integer(it.operand()), it.span()));
            case Statement.DeclareArray it -> assign(it.variable(), evaluator, _ -> newArray(it, evaluator));
            case Statement.Read it ->
                it.places().forEach(place -> assign(place, evaluator, _ -> evaluator.number(input)));
            case Statement.Havoc it -> havoc(it, evaluator);
            case Statement.Assert it
            when it.role() == Role.ASSERT || it.role() == Role.NOTE ->
                evaluator.check(Check.Kind.ASSERT, it.span(), evaluator.test(it.condition()));
            case Statement.Assert _, Statement.Await _ ->
                evaluator.state =
                        evaluator.test(statement.operands().getFirst()).whenTrue();
            case Statement.Abort _ -> evaluator.state = null;
            case Statement.Skip _, Statement.Jump _, Statement.Print _, Statement.Invoke _, Statement.Descend _ ->
                statement.operands().forEach(evaluator::value);
        }
    }

    /** The value is given a way to read the place. An element may be any one of its array's, so it only adds to what those can be. */
    private void assign(
            Expression.Place target, Evaluator evaluator, Function<Supplier<Evaluator.Value>, Evaluator.Value> value) {
        List<Evaluator.Value> indices =
                target.indices().stream().map(evaluator::integer).toList();
        Evaluator.Value given = value.apply(() -> {
            Evaluator.Value old = read(target, indices, evaluator);
            return old.isInteger() ? old : evaluator.number(arithmetic.representable());
        });
        boolean mayBeOtherArray =
                program.dialect().has(Dialect.Rule.KEYED_BY_TYPE) && !indices.isEmpty() && !given.isInteger();
        if (mayBeOtherArray && evaluator.state != null) {
            evaluator.state = evaluator.state.with(target.symbol(), null, null);
        }
        // A call with `&` may have changed the variables that the indices were made of.
        boolean isStale = target instanceof Expression.Element && given.shape() == null;
        read(
                target,
                isStale
                        ? indices.stream()
                                .map(it -> Evaluator.Value.of(it.shape()))
                                .toList()
                        : indices,
                evaluator);
        AbstractState state = evaluator.state;
        if (state != null) {
            evaluator.state = indices.isEmpty()
                    ? state.with(target.symbol(), given.shape(), given.form())
                    : state.with(
                            target.symbol(),
                            withElement(state.shape(target.symbol()), indices.size(), given.shape()),
                            Linear.of(target.symbol()));
        }
    }

    private static Evaluator.Value read(Expression.Place place, List<Evaluator.Value> indices, Evaluator evaluator) {
        if (!(place instanceof Expression.Element element)) {
            return evaluator.value(place);
        }
        Evaluator.Value array = element.array() instanceof Expression.Variable it
                ? evaluator.array(it)
                : read(element.array(), indices.subList(0, indices.size() - 1), evaluator);
        return evaluator.element(array, indices.getLast(), element.span());
    }

    private @Nullable Shape withElement(@Nullable Shape array, int levels, @Nullable Shape element) {
        if (levels == 0) {
            return Shape.merge(array, element, parameters.domain::join);
        }
        return array == null || !array.isArray()
                ? null
                : Shape.array(array.range(), withElement(array.element(), levels - 1, element));
    }

    private static Evaluator.Value newArray(Statement.DeclareArray declaration, Evaluator evaluator) {
        Type type = declaration.type();
        List<Evaluator.Value> sizes = declaration.sizes().stream()
                .map(it -> type == null ? evaluator.value(it) : evaluator.integer(it))
                .toList();
        if (!sizes.getFirst().isInteger()) {
            return sizes.getFirst().shape() == null
                    ? Evaluator.Value.of(Shape.array(Range.NATURAL, null))
                    : sizes.getFirst();
        }
        Shape shape = type == null || type.spelling().startsWith("int") ? Shape.integer(Range.ZERO) : null;
        for (Evaluator.Value size : sizes.reversed()) {
            evaluator.state = evaluator
                    .compare(size, Operator.GREATER_OR_EQUAL, evaluator.number(Range.ZERO))
                    .whenTrue();
            shape = Shape.array(size.range().meet(Range.NATURAL), shape);
        }
        return new Evaluator.Value(shape, sizes.getFirst().form());
    }

    private void havoc(Statement.Havoc havoc, Evaluator evaluator) {
        List<Evaluator.Value> ends = new ArrayList<>();
        assign(havoc.target(), evaluator, _ -> {
            havoc.range().forEach(it -> ends.add(evaluator.integer(it)));
            if (ends.isEmpty()) {
                return evaluator.number(input);
            }
            evaluator.state = evaluator
                    .compare(ends.getFirst(), Operator.LESS, ends.getLast())
                    .whenTrue();
            return evaluator.number(Range.of(
                    ends.getFirst().range().least(),
                    ends.getLast().range().plus(Range.NEGATIVE).most()));
        });
        if (!ends.isEmpty()
                && havoc.target() instanceof Expression.Variable it
                && havoc.range().stream().noneMatch(end -> end.symbols().contains(it.symbol()))) {
            evaluator.within(Linear.of(it.symbol()), ends.getFirst(), ends.getLast());
        }
    }

    /** Every assertion, index and division of the blocks, in the order of the text. One that no run gets to is safe. */
    public List<Check> checks(Solution<AbstractState> solution) {
        SortedMap<Check, Check> found =
                new TreeMap<>(Comparator.<Check>comparingInt(it -> it.span().start())
                        .thenComparingInt(it -> it.span().end())
                        .thenComparing(Check::kind));
        AbstractState nothingKnown = new AbstractState(parameters.domain, Map.of(), Octagon.over(List.of()));
        for (Block block : graph.blocks()) {
            ControlFlowGraph.Edge edge = block.edges().getFirst();
            AbstractState before = solution.at(edge.from());
            transfer(
                    edge.action(),
                    Objects.requireNonNullElse(before, nothingKnown),
                    it -> found.merge(
                            it, before == null ? new Check(it.kind(), it.span(), false, false) : it, Check::or));
        }
        return List.copyOf(found.values());
    }

    /** The state in which the top level ends. A call that may halt ends it too, perhaps after it has changed what it was passed. */
    public @Nullable AbstractState last(Solution<AbstractState> solution) {
        AbstractState last = solution.at(graph.points().size() - 1);
        boolean callsMayHalt = program.functions().stream()
                .anyMatch(it -> Statement.holds(it.body(), Statement.Halt.class::isInstance));
        for (ControlFlowGraph.Edge edge : callsMayHalt ? graph.points().edges() : List.<ControlFlowGraph.Edge>of()) {
            List<Statement> own =
                    switch (edge.action()) {
                        case ControlFlowGraph.Run run -> List.copyOf(run.statements());
                        case ControlFlowGraph.Test test -> List.of(new Statement.Return(test.condition(), Span.NONE));
                        default -> List.of();
                    };
            AbstractState inCall =
                    own.stream().flatMap(it -> it.expressions().stream()).anyMatch(Expression::holdsCall)
                            ? solution.at(edge.from())
                            : null;
            for (Symbol changed : Statement.writes(own).keySet()) {
                inCall = inCall == null ? null : inCall.with(changed, null, null);
            }
            last = AbstractState.join(last, inCall);
        }
        return last;
    }

    @Override
    public boolean leq(AbstractState first, AbstractState second) {
        return first.isWithin(second);
    }

    @Override
    public AbstractState join(AbstractState first, AbstractState second) {
        return Objects.requireNonNull(AbstractState.join(first, second));
    }

    @Override
    public AbstractState widen(AbstractState earlier, AbstractState later) {
        return earlier.widen(later);
    }

    @Override
    public boolean widens() {
        return !parameters.domain.hasFiniteHeight();
    }

    @Override
    public int joinsBeforeWidening() {
        return parameters.widenAfter;
    }

    @Override
    public int narrowings() {
        return widens() ? parameters.narrowings : 0;
    }

    @Override
    public List<String> items(@Nullable AbstractState state, int offset) {
        return state == null ? List.of("False") : facts.of(state, offset, true);
    }

    @Override
    public String text(@Nullable AbstractState state, int offset) {
        return state == null ? "⊥" : String.join(", ", facts.of(state, offset, false));
    }

    @Override
    public Equations equations() {
        String start = text(start(), 0);
        return new Equations(
                parameters.related.isEmpty() ? parameters.domain.name() : "O",
                "⊔",
                start.isEmpty() ? "⊤" : "{" + start + "}");
    }

    @Override
    public String applied(Block block, String value) {
        if (!(block.action() instanceof ControlFlowGraph.Test)) {
            return "⟦" + block.text() + "⟧ " + value;
        }
        String whenTrue = value.replace("_entry", "_true");
        String whenFalse = value.replace("_entry", "_false");
        return whenTrue + " ⊔ " + whenFalse + ", the parts of " + value + " where " + block.text()
                + " is true and false";
    }
}
