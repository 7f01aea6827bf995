package org.implang.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/**
 * Expands a {@code par} into a loop over the control-flow graphs of its branches. Each branch has a variable for the point that it stands
 * at, which is 0 while it does not run, and each turn lets one branch take one step:
 *
 * <pre>
 * do point1 > 0 -> (if point1 = 1 then (x := 1; point1 := 0) else ...)
 * [] point2 > 0 -> ...
 * od
 * </pre>
 *
 * A branch whose {@code await} is false goes to sleep until another has taken a step. What no other branch could notice, such as {@code
 * skip} and {@code break}, is done as a part of the step before it. The small-step rules agree with this on where a decision is made.
 */
final class Scheduler {
    /** Statements that run up to the next point. They are made anew for each use, since the analyses know an expression by its identity. */
    private interface Code extends Supplier<List<Statement>> {}

    /** Where the jumps out of a block lead. */
    private record Exits(Code broken, Code continued) {}

    /** A branch, with the step that it takes from each of its points. */
    private record Branch(Symbol point, Symbol asleep, List<Code> steps) {}

    /** An {@code await}, and the point of its branch. */
    private record Wait(Branch branch, int point, Span span) {}

    private static final Code NOTHING = List::of;

    private final SortedMap<Integer, Branch> branches = new TreeMap<>();
    private final List<Wait> waits = new ArrayList<>();
    private final String position;
    private final Span nowhere;
    private final Symbol stalled;

    private Scheduler(String position, Span span) {
        this.position = position;
        this.nowhere = span.madeUp();
        this.stalled = symbol("stalled");
    }

    /** The position tells its variables from those of other schedulers. */
    static List<Statement> expand(Derived.Parallel whole, String position) {
        Scheduler scheduler = new Scheduler(position, whole.span());
        return scheduler.loop(scheduler.fork(whole, NOTHING), whole.span());
    }

    private List<Statement> loop(Code start, Span span) {
        List<Statement> all = new ArrayList<>(List.of(set(stalled, 0)));
        List<Statement.Arm> arms = new ArrayList<>();
        List<Statement> wake = new ArrayList<>();
        for (Branch branch : branches.values()) {
            List<Statement> step = dispatch(branch, 0, branch.steps.size());
            Expression isEnabled = compare(branch.point, Operator.GREATER, 0);
            all.add(set(branch.point, 0));
            if (waits.stream().anyMatch(it -> it.branch.point.equals(branch.point))) {
                all.add(set(branch.asleep, 0));
                wake.add(set(branch.asleep, 0));
                isEnabled = new Expression.Logic(
                        Operator.AND, List.of(isEnabled, compare(branch.asleep, Operator.EQUAL, 0)), nowhere);
            }
            arms.add(new Statement.Arm(isEnabled, step, nowhere));
        }
        all.addAll(start.get());
        List<Statement> afterTurn = wake.isEmpty()
                ? List.of()
                : List.of(when(compare(stalled, Operator.EQUAL, 0), wake, List.of(set(stalled, 0))));
        all.add(new Statement.Loop(
                new Expression.Truth(true, nowhere),
                List.of(new Statement.Choice(arms, ending(), nowhere)),
                afterTurn,
                span));
        return List.copyOf(all);
    }

    /** No branch is enabled. If one is asleep, that is a deadlock. */
    private List<Statement> ending() {
        List<Statement> ending = new ArrayList<>();
        for (Wait wait : waits.stream()
                .sorted(Comparator.comparingInt(it -> it.span.start()))
                .toList()) {
            ending.add(when(
                    compare(wait.branch.asleep, Operator.EQUAL, wait.point),
                    List.of(new Statement.Await(new Expression.Truth(false, nowhere), wait.span)),
                    List.of()));
        }
        ending.add(new Statement.Break(nowhere));
        return ending;
    }

    /** Finds the branch's point by halving. */
    private List<Statement> dispatch(Branch branch, int from, int to) {
        if (to - from <= 1) {
            return from == to ? List.of() : branch.steps.get(from).get();
        }
        int middle = (from + to) / 2;
        return List.of(when(
                compare(branch.point, Operator.LESS_OR_EQUAL, middle),
                dispatch(branch, from, middle),
                dispatch(branch, middle, to)));
    }

    /** Starts the branches. The last of them to end goes on with {@code next}. */
    private Code fork(Derived.Parallel parallel, Code next) {
        Symbol running = symbol("running " + parallel.branches().getFirst().number());
        List<Code> starts = new ArrayList<>();
        for (Derived.Branch written : parallel.branches()) {
            Branch branch = new Branch(
                    symbol("point " + written.number()), symbol("asleep " + written.number()), new ArrayList<>());
            branches.put(written.number(), branch);
            Code end = () -> List.of(
                    set(branch.point, 0),
                    new Statement.Assign(
                            variable(running),
                            new Expression.Binary(variable(running), Operator.SUBTRACT, number(1), nowhere),
                            nowhere),
                    when(compare(running, Operator.EQUAL, 0), next.get(), List.of()));
            starts.add(block(written.body(), branch, end, new Exits(NOTHING, NOTHING)));
        }
        return () -> then(
                List.of(set(running, starts.size())),
                () -> starts.stream().flatMap(it -> it.get().stream()).toList());
    }

    private Code block(List<Statement> statements, Branch branch, Code next, Exits exits) {
        Code code = next;
        for (int end = statements.size(), start = end; end > 0; end = start) {
            while (start > 0 && isUnnoticed(statements.get(start - 1))) {
                start--;
            }
            List<Statement> unnoticed = statements.subList(start, end);
            Code after = code;
            code = unnoticed.isEmpty()
                    ? statement(statements.get(--start), branch, after, exits)
                    : () -> then(unnoticed, after);
        }
        return code;
    }

    private static boolean isUnnoticed(Statement statement) {
        return statement instanceof Statement.Skip
                || (statement instanceof Statement.Assign && statement.span().isEmpty());
    }

    private Code statement(Statement statement, Branch branch, Code next, Exits exits) {
        return switch (statement) {
            case Statement.Break _, Statement.Continue _ -> jump(statement, exits);
            case Statement.Simple _, Derived.Atomic _ -> atomic(statement, branch, next, exits);
            case Statement.If choice -> {
                Code rest = block(choice.otherwise(), branch, next, exits);
                for (Statement.Arm arm : choice.arms().reversed()) {
                    rest = point(branch, test(arm.condition(), block(arm.body(), branch, next, exits), rest));
                }
                yield rest;
            }
            case Statement.Choice choice -> {
                List<Code> arms = choice.arms().stream()
                        .map(it -> block(it.body(), branch, next, exits))
                        .toList();
                yield point(branch, () -> {
                    Iterator<Code> rest = arms.iterator();
                    return List.of(new Statement.Choice(
                            choice.arms().stream()
                                    .map(it -> new Statement.Arm(
                                            it.condition(), rest.next().get(), it.span()))
                                    .toList(),
                            flattened(choice.otherwise(), exits),
                            choice.span()));
                });
            }
            case Statement.Loop loop -> {
                Code[] head = {NOTHING};
                Code step = block(loop.step(), branch, () -> head[0].get(), exits);
                Code body = block(loop.body(), branch, step, new Exits(next, step));
                head[0] = loop.condition().span().isEmpty() ? body : point(branch, test(loop.condition(), body, next));
                yield head[0];
            }
            case Derived.Count count -> count(count.expansion(), branch, next, exits);
            case Derived.Parallel inner -> {
                Code start = fork(inner, next);
                yield () -> then(List.of(set(branch.point, 0)), start);
            }
            case Derived derived -> block(derived.expansion(), branch, next, exits);
        };
    }

    /** Setting the counter and testing it are one step. */
    private Code count(List<Statement> expansion, Branch branch, Code next, Exits exits) {
        Statement.Loop loop = (Statement.Loop) expansion.getLast();
        Code[] turn = {NOTHING};
        Code body = block(loop.body(), branch, () -> turn[0].get(), exits);
        turn[0] = point(
                branch, () -> then(loop.step(), test(loop.condition().rewrite(UnaryOperator.identity()), body, next)));
        return point(
                branch, () -> then(expansion.subList(0, expansion.size() - 1), test(loop.condition(), body, next)));
    }

    /** Statements that are one step. If the first is an {@code await}, it guards them all. */
    private Code atomic(Statement statement, Branch branch, Code next, Exits exits) {
        int number = branch.steps.size() + 1;
        return point(branch, () -> {
            List<Statement> body = then(flattened(List.of(statement), exits), next);
            if (!(body.getFirst() instanceof Statement.Await guard)) {
                return body;
            }
            waits.add(new Wait(branch, number, guard.span()));
            return test(
                            guard.condition(),
                            () -> body.subList(1, body.size()),
                            () -> List.of(set(branch.asleep, number), set(stalled, 1)))
                    .get();
        });
    }

    /** Makes a point, and gives the way to it. */
    private Code point(Branch branch, Code step) {
        branch.steps.add(step);
        int number = branch.steps.size();
        return () -> List.of(set(branch.point, number));
    }

    /** Statements that run within one step. A jump out of them goes to its point, and ends the scheduler's turn. */
    private List<Statement> flattened(List<Statement> statements, Exits exits) {
        List<Statement> flat = new ArrayList<>();
        for (Statement statement : statements) {
            switch (statement) {
                case Statement.Break _, Statement.Continue _ ->
                    flat.addAll(then(jump(statement, exits).get(), () -> List.of(new Statement.Continue(nowhere))));
                case Statement.Branching it -> flat.add(it.withBlocks(inner -> flattened(inner, exits)));
                case Derived.Atomic _, Derived.Block _ ->
                    flat.addAll(flattened(((Derived) statement).expansion(), exits));
                default -> flat.add(statement);
            }
        }
        return flat;
    }

    /** The {@code skip} keeps the jump's place, for a debugger and for the count of steps. */
    private Code jump(Statement jump, Exits exits) {
        return () -> then(
                List.of(new Statement.Skip(jump.span())),
                jump instanceof Statement.Break ? exits.broken : exits.continued);
    }

    private Code test(Expression condition, Code whenTrue, Code whenFalse) {
        return () -> List.of(new Statement.If(condition, whenTrue.get(), whenFalse.get(), condition.span()));
    }

    private static List<Statement> then(List<Statement> first, Code rest) {
        return Stream.concat(first.stream(), rest.get().stream()).toList();
    }

    private Statement when(Expression condition, List<Statement> body, List<Statement> otherwise) {
        return new Statement.If(condition, body, otherwise, nowhere);
    }

    private Statement set(Symbol symbol, int value) {
        return new Statement.Assign(variable(symbol), number(value), nowhere);
    }

    private Expression compare(Symbol symbol, Operator operator, int value) {
        return new Expression.Binary(variable(symbol), operator, number(value), nowhere);
    }

    private Expression number(int value) {
        return new Expression.Numeral(BigInteger.valueOf(value), nowhere);
    }

    private Expression.Variable variable(Symbol symbol) {
        return new Expression.Variable(symbol, nowhere);
    }

    private Symbol symbol(String name) {
        return new Symbol(name, Symbol.Kind.SCHEDULER, position, null);
    }
}
