package org.implang.program;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.syntax.Command;
import org.implang.syntax.Operator;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * A resolved command. One that an expansion has made up has an {@linkplain Span#isEmpty empty span}: it takes no step, and a debugger
 * does not stop at it.
 */
public sealed interface Statement permits Statement.Simple, Statement.Branching, Statement.Loop, Derived {
    Span span();

    /** A statement that holds no other. */
    sealed interface Simple extends Statement {}

    /** A statement after which the next one does not run. */
    sealed interface Jump extends Simple {}

    /** A statement that runs the body of one of its arms, or else its {@code otherwise}. */
    sealed interface Branching extends Statement {
        List<Arm> arms();

        List<Statement> otherwise();

        Branching withBlocks(UnaryOperator<List<Statement>> change);
    }

    record Skip(Span span) implements Simple {}

    record Break(Span span) implements Jump {}

    record Continue(Span span) implements Jump {}

    record Return(@Nullable Expression value, Span span) implements Jump {}

    /** {@code abort}, or with {@code ofGuards}, what {@code if ... fi} does when no guard is true. */
    record Abort(boolean ofGuards, Span span) implements Jump {}

    record Halt(Span span) implements Jump {}

    /** It fails if its condition is false. Where another branch could change that, the {@link Scheduler} has replaced it. */
    record Await(Expression condition, Span span) implements Simple {}

    /** The range has both its ends, or is empty if any integer will do. */
    record Havoc(Expression.Place target, List<Expression> range, Span span) implements Simple {}

    /** {@code target = value}. The origin is what a trace shows, if the text has it in another form, such as {@code x++}. */
    record Assign(
            Expression.Place target,
            Expression value,
            @Nullable Command origin,
            Span span) implements Simple {
        public Assign(Expression.Place target, Expression value, Span span) {
            this(target, value, null, span);
        }

        /**
         * Where a name has a variable for each type, {@code a[i] := x} wants a boolean unless {@code a} has an array of integers. This is
         * the value as it is then read, or null if that makes no difference.
         */
        public @Nullable Expression valueForBooleans() {
            if (!(target instanceof Expression.Element && value instanceof Expression.Place place)
                    || place.variable().reading().preference().isEmpty()) {
                return null;
            }
            Reading reading = place instanceof Expression.Variable ? Reading.BOOLEAN_FIRST : Reading.BOOLEANS_FIRST;
            Expression.Variable variable = new Expression.Variable(
                    place.symbol(), reading, place.variable().span());
            return place instanceof Expression.Element it
                    ? new Expression.Element(variable, it.index(), it.span())
                    : variable;
        }
    }

    /** {@code a[f(i)] += e}, whose indices must be evaluated only once. Any other compound assignment is an {@link Assign}. */
    record Update(Expression.Place target, Operator operator, Expression operand, Command origin, Span span)
            implements Simple {}

    /** {@code int x = e}. It makes the variable anew, and fixes its type. */
    record Declare(Type type, Expression.Variable variable, Expression value, Command origin, Span span)
            implements Simple {}

    /**
     * {@code int[n][m] g}, or with no type, {@code array a = e}, whose one "size" may also be the array itself.
     */
    record DeclareArray(
            @Nullable Type type, Expression.Variable variable, List<Expression> sizes, Command origin, Span span)
            implements Simple {}

    record Read(List<Expression.Place> places, Span span) implements Simple {}

    /** Each text stands where it says among the values, which fill the other positions. */
    record Print(Map<Integer, String> texts, List<Expression> values, Span span) implements Simple {
        public int size() {
            return texts.size() + values.size();
        }
    }

    record Assert(Role role, Expression condition, Span span) implements Simple {}

    /**
     * The check of a {@code decreases}, at the start of a turn or a call.
     *
     * @param last keeps the measure, or an array of several. A loop compares with its own, which is negative before the first turn, and a call with that of the nearest running call
     */
    record Descend(List<Expression> measures, Expression.Variable last, boolean ofCall, Span span) implements Simple {
        public Set<Symbol> symbols() {
            return new Expression.ArrayLiteral(measures, span).symbols();
        }
    }

    /** A call whose value, if it gives one, is dropped. */
    record Invoke(Expression.Call call, Span span) implements Simple {}

    /** An {@code if} with all its {@code else if} arms in one list, so that no pass recurses along them. */
    record If(List<Arm> arms, List<Statement> otherwise, Span span) implements Branching {
        public If(Expression condition, List<Statement> body, List<Statement> otherwise, Span span) {
            this(List.of(new Arm(condition, body, span)), otherwise, span);
        }

        @Override
        public If withBlocks(UnaryOperator<List<Statement>> change) {
            return new If(Arm.withBodies(arms, change), change.apply(otherwise), span);
        }

        /** What runs when the first condition is false. */
        public List<Statement> afterFirstArm() {
            return arms.size() == 1
                    ? otherwise
                    : List.of(new If(
                            arms.subList(1, arms.size()),
                            otherwise,
                            arms.get(1).span().to(span)));
        }
    }

    /** It evaluates all its conditions, and runs any one arm whose condition is true. In {@code c1 or c2} each is a made-up {@code True}. */
    record Choice(List<Arm> arms, List<Statement> otherwise, Span span) implements Branching {
        public boolean hasGuards() {
            return !arms.getFirst().condition().span().isEmpty();
        }

        @Override
        public Choice withBlocks(UnaryOperator<List<Statement>> change) {
            return new Choice(Arm.withBodies(arms, change), change.apply(otherwise), span);
        }
    }

    record Arm(Expression condition, List<Statement> body, Span span) {
        static List<Arm> withBodies(List<Arm> arms, UnaryOperator<List<Statement>> change) {
            return arms.stream()
                    .map(it -> new Arm(it.condition, change.apply(it.body), it.span))
                    .toList();
        }
    }

    /** {@code while condition { body step }}, where a {@code continue} goes on with the step. */
    record Loop(Expression condition, List<Statement> body, List<Statement> step, Span span) implements Statement {
        /** The operands of the {@code and} that its test is, or else the test alone. */
        public List<Expression> conjuncts() {
            return condition instanceof Expression.Logic and && and.operator() == Operator.AND
                    ? and.operands()
                    : List.of(condition);
        }

        public List<Statement> turn() {
            return step.isEmpty()
                    ? body
                    : Stream.concat(body.stream(), step.stream()).toList();
        }
    }

    /** The expressions that it evaluates outside its blocks, in order. Of a place that it sets, those are the indices. */
    default List<Expression> operands() {
        return switch (this) {
            case Skip _, Break _, Continue _, Abort _, Halt _, Derived _ -> List.of();
            case Await it -> List.of(it.condition());
            case Havoc it ->
                Stream.concat(it.target().indices().stream(), it.range().stream())
                        .toList();
            case Return it -> it.value() == null ? List.of() : List.of(it.value());
            case Assign it when it.target() instanceof Expression.Variable -> List.of(it.value());
            case Assign it ->
                Stream.concat(it.target().indices().stream(), Stream.of(it.value()))
                        .toList();
            case Update it -> List.of(it.target(), it.operand());
            case Declare it -> List.of(it.value());
            case DeclareArray it -> it.sizes();
            case Read it ->
                it.places().stream().flatMap(place -> place.indices().stream()).toList();
            case Print it -> it.values();
            case Assert it -> List.of(it.condition());
            case Descend it -> it.measures();
            case Invoke it -> List.of(it.call());
            case Branching it -> it.arms().stream().map(Arm::condition).toList();
            case Loop it -> List.of(it.condition());
        };
    }

    /** The places that it sets, besides any that it passes with {@code &}. */
    default List<Expression.Place> targets() {
        return switch (this) {
            case Assign it -> List.of(it.target());
            case Update it -> List.of(it.target());
            case Declare it -> List.of(it.variable());
            case DeclareArray it -> List.of(it.variable());
            case Read it -> it.places();
            case Descend it -> List.of(it.last());
            case Havoc it -> List.of(it.target());
            case Skip _, Jump _, Print _, Assert _, Await _, Invoke _, Branching _, Loop _, Derived _ -> List.of();
        };
    }

    /** Its operands, after the places that it sets without reading all of them. Walking these meets every variable in it. */
    default List<Expression> expressions() {
        return switch (this) {
            case Assign it -> List.of(it.target(), it.value());
            case Read it -> List.copyOf(it.places());
            case Update _, Branching _, Loop _ -> operands();
            default -> Stream.concat(operands().stream(), targets().stream()).toList();
        };
    }

    /** The blocks directly inside it. */
    default List<List<Statement>> blocks() {
        return switch (this) {
            case Simple _ -> List.of();
            case Branching it ->
                Stream.concat(it.arms().stream().map(Arm::body), Stream.of(it.otherwise()))
                        .toList();
            case Loop it -> List.of(it.body(), it.step());
            case Derived it -> List.of(it.expansion());
        };
    }

    /** The block, or {@code skip} if it is empty. */
    static List<Statement> orSkip(List<Statement> block) {
        return block.isEmpty() ? List.of(new Skip(Span.NONE)) : block;
    }

    /** Visits the statements of a block, and those inside them. */
    static void walk(List<Statement> block, Consumer<Statement> visitor) {
        for (Statement statement : block) {
            visitor.accept(statement);
            for (List<Statement> inner : statement.blocks()) {
                walk(inner, visitor);
            }
        }
    }

    /** Visits every expression of a block, at any depth, and every part of each. */
    static void walkExpressions(List<Statement> block, Consumer<Expression> visitor) {
        walk(block, statement -> statement.expressions().forEach(it -> it.walk(visitor)));
    }

    /** Whether a block holds such a statement, at any depth. */
    static boolean holds(List<Statement> block, Predicate<Statement> test) {
        for (Statement statement : block) {
            if (test.test(statement)) {
                return true;
            }
            for (List<Statement> inner : statement.blocks()) {
                if (holds(inner, test)) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * The variables that a block may change, each with the fewest indices that it is written with. At 0 it may get a new value as a
     * whole. Otherwise so many levels of its lengths stay as they are.
     */
    static Map<Symbol, Integer> writes(List<Statement> block) {
        Map<Symbol, Integer> levels = new LinkedHashMap<>();
        Consumer<Expression.Place> write =
                place -> levels.merge(place.symbol(), place.indices().size(), Math::min);
        walk(block, statement -> statement.targets().forEach(write));
        walkExpressions(block, expression -> {
            if (expression instanceof Expression.Reference reference) {
                write.accept(reference.place());
            } else if (expression instanceof Expression.Quantifier quantifier) {
                write.accept(quantifier.variable());
            }
        });
        return levels;
    }

    /** The variables that a block may give a new value as a whole. */
    static Set<Symbol> replaces(List<Statement> block) {
        Map<Symbol, Integer> levels = writes(block);
        levels.values().removeIf(it -> it > 0);
        return levels.keySet();
    }
}
