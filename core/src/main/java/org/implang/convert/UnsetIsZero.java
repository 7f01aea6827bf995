package org.implang.convert;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Expr;
import org.implang.syntax.Rewriter;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;

/**
 * Spells out that {@code while} reads a name with no value as 0.
 *
 * <p>A read that nothing can have come before becomes 0. A variable that may or may not have a value, such as a loop's
 * running total, is set to 0 at the start. That must neither add a variable to the memory nor reorder it, so the first
 * steps of the program are rehearsed to see which variables it creates, and in what order.
 */
final class UnsetIsZero {
    /** The rehearsal stops after so many steps, and on integers of so many bytes. */
    private static final int STEPS = 200_000;

    private static final int BYTES = 1 << 14;

    private final Set<String> perhapsSet = new HashSet<>();
    private final Set<String> surelySet = new HashSet<>();

    /** The first doubtful read of each variable that has one. */
    private final Map<String, Span> doubtful = new LinkedHashMap<>();

    private final SourceText text;
    private final SyntaxTree original;

    private UnsetIsZero(SourceText text, SyntaxTree original) {
        this.text = text;
        this.original = original;
    }

    static List<Command> spellOut(SourceText text, SyntaxTree program) {
        UnsetIsZero pass = new UnsetIsZero(text, program);
        List<Command> converted = pass.block(program.commands(), new ArrayList<>());
        return pass.doubtful.isEmpty() ? converted : pass.initialised(converted);
    }

    /** Adds to {@code newlySet} the names that it has made sure of. */
    private List<Command> block(List<Command> commands, List<String> newlySet) {
        List<Command> result = new ArrayList<>();
        for (Command command : commands) {
            if (command instanceof Command.Loop || command instanceof Command.Parallel) {
                Command.walk(List.of(command), this::noteAssignment);
            }
            if (command instanceof Command.Invoke invoke) {
                result.addAll(results(invoke.call()));
            }
            List<List<String>> branches = new ArrayList<>();
            result.add(Rewriter.command(command, expr -> Rewriter.bottomUp(expr, this::read), inner -> {
                branches.add(new ArrayList<>());
                List<Command> converted = block(inner, branches.getLast());
                branches.getLast().forEach(surelySet::remove);
                // What a block declares is local to it.
                inner.stream()
                        .filter(Command.Declare.class::isInstance)
                        .map(UnsetIsZero::assignedBy)
                        .forEach(branches.getLast()::removeAll);
                return converted;
            }));
            noteAssignment(command);
            for (String name : surelyAssigned(command, branches)) {
                if (surelySet.add(name)) {
                    newlySet.add(name);
                }
            }
        }
        return List.copyOf(result);
    }

    /** What {@code imp} passes with {@code &} must have a value. If the call also reads it, that read sees to it. */
    private List<Command> results(Expr.Call call) {
        Set<String> read = call.arguments().stream()
                .filter(it -> !(it instanceof Expr.Reference))
                .flatMap(it -> it.names().stream())
                .collect(Collectors.toSet());
        return assignedBy(new Command.Invoke(call, call.span())).stream()
                .filter(name -> !surelySet.contains(name) && !(read.contains(name) && perhapsSet.contains(name)))
                .map(UnsetIsZero::zero)
                .toList();
    }

    static Command zero(String name) {
        return new Command.Assign(new Expr.Variable(name, Span.NONE), Unparser.literal(0L), Span.NONE);
    }

    /** The names that a command sets itself, in order. */
    private static Set<String> assignedBy(Command command) {
        Stream<Expr.Place> places =
                switch (command) {
                    case Command.Invoke invoke ->
                        invoke.call().arguments().stream()
                                .filter(Expr.Reference.class::isInstance)
                                .map(it -> ((Expr.Reference) it).place());
                    case Command.Assign it -> Stream.of(it.target());
                    case Command.Read it -> it.targets().stream();
                    case Command.Havoc it -> Stream.of(it.target());
                    case Command.Declare it -> Stream.of(it.variable());
                    default -> Stream.of();
                };
        return places.map(place -> place.variable().name()).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Set<String> surelyAssigned(Command command, List<List<String>> branches) {
        if (command instanceof Command.Simple) {
            return assignedBy(command);
        } else if (command instanceof Command.Parallel
                || command instanceof Command.Atomic
                || command instanceof Command.Group) {
            return branches.stream().flatMap(List::stream).collect(Collectors.toSet());
        }
        Set<String> common = new HashSet<>(
                command instanceof Command.If || command instanceof Command.Choice ? branches.getFirst() : List.of());
        branches.forEach(branch -> common.retainAll(new HashSet<>(branch)));
        return common;
    }

    private void noteAssignment(Command command) {
        if (command instanceof Command.Assign assign) {
            if (Wanted.evident(assign.value()) == Type.BOOL) {
                throw new Unsayable(
                        "the dialect while stops here, and imp would not: a variable cannot hold a boolean",
                        "use 1 and 0",
                        assign.span());
            }
        }
        perhapsSet.addAll(assignedBy(command));
    }

    private Expr read(Expr expr) {
        if (!(expr instanceof Expr.Variable variable) || surelySet.contains(variable.name())) {
            return expr;
        } else if (!perhapsSet.contains(variable.name())) {
            return Unparser.literal(0L);
        }
        doubtful.putIfAbsent(variable.name(), variable.span());
        return expr;
    }

    private List<Command> initialised(List<Command> commands) {
        List<String> created = new ArrayList<>(rehearse(commands).values().keySet());
        Set<String> never = new HashSet<>(doubtful.keySet());
        created.forEach(never::remove);
        while (!created.isEmpty() && !doubtful.containsKey(created.getLast())) {
            created.removeLast();
        }
        // The assignments that the program opens with create their variables by themselves, and stay in front.
        List<Command> result = new ArrayList<>(
                commands.stream().takeWhile(Command.Assign.class::isInstance).toList());
        List<Command> rest = commands.subList(result.size(), commands.size());
        created.removeAll(result.stream()
                .map(assign -> ((Command.Assign) assign).target().variable().name())
                .collect(Collectors.toSet()));
        for (String name : created) {
            result.add(zero(name));
        }
        result.addAll(Rewriter.expressions(
                rest,
                expr -> Rewriter.bottomUp(
                        expr,
                        part -> part instanceof Expr.Variable variable && never.contains(variable.name())
                                ? Unparser.literal(0L)
                                : part)));
        return result;
    }

    /** The state once every doubtful variable exists, or the program has ended. */
    private State rehearse(List<Command> commands) {
        Program program = Resolver.resolve(
                text,
                SyntaxTree.of(original.functions(), commands, Dialect.WHILE).under(original.options(), List.of()));
        if (program.chooses()) {
            // One run says nothing of the others, so only what every run sets may be created early.
            doubtful.keySet().stream()
                    .filter(it -> !surelySet.contains(it))
                    .findFirst()
                    .ifPresent(this::refuse);
            return State.of(
                    program.top(),
                    doubtful.keySet().stream()
                            .collect(Collectors.toMap(it -> it, _ -> 0L, (one, _) -> one, LinkedHashMap::new)));
        }
        Deque<Symbol> awaited =
                doubtful.keySet().stream().map(Symbol::variable).collect(Collectors.toCollection(ArrayDeque::new));
        SmallStep rules = new SmallStep(Setting.of(program, Map.of(), BYTES), SmallStep.Rules.NIELSON);
        Configuration now = rules.start();
        State top = now.state();
        try {
            for (int i = 0; i < STEPS; i++) {
                while (!awaited.isEmpty() && top.has(awaited.getFirst())) {
                    awaited.removeFirst();
                }
                SmallStep.Step step = awaited.isEmpty() ? null : rules.step(now);
                if (step == null) {
                    return top;
                }
                now = step.to();
                top = now.caller() == null ? now.state() : top;
            }
        } catch (Stuck stuck) {
            // A rehearsal has no input, so it does not show how a program that reads one ends.
            if (stuck.fault().kind() != ErrorKind.LIMIT_EXCEEDED && !program.reads()) {
                return top;
            }
        }
        Set<String> created = top.values().keySet();
        doubtful.keySet().stream()
                .filter(it -> !created.contains(it))
                .findFirst()
                .ifPresent(this::refuse);
        return top;
    }

    private void refuse(String name) {
        throw new Unsayable(
                "`" + name + "` may have no value here, and imp cannot read it as 0",
                "start the program with `" + name + " := 0`",
                Objects.requireNonNull(doubtful.get(name)));
    }
}
