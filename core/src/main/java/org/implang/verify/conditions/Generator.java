package org.implang.verify.conditions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Executes a graph symbolically, and notes the {@link State} before each command. The verification condition of an {@code assert} is
 * then that the path condition before it implies its goal. Paths are merged where they meet, so the conditions grow with the program
 * and not with the number of its paths.
 */
public final class Generator {
    private final Terms terms;
    private final IdentityHashMap<Command, State> before = new IdentityHashMap<>();

    private Generator(Terms terms) {
        this.terms = terms;
    }

    public static Generator run(Graph graph, Terms terms) {
        Generator generator = new Generator(terms);
        generator.execute(graph, State.initial(terms));
        return generator;
    }

    /** Null if no run gets there. */
    public @Nullable State before(Command command) {
        return before.get(command);
    }

    private void execute(Graph graph, State start) {
        Map<Graph.Block, List<State>> arriving = new HashMap<>();
        arriving.put(graph.blocks().getFirst(), List.of(start));
        for (Graph.Block block : graph.blocks()) {
            List<State> ways = Objects.requireNonNullElse(arriving.remove(block), List.of());
            // The last two to arrive have parted last, so they are merged first.
            State state = ways.reversed().stream()
                    .reduce((later, earlier) -> earlier.merge(later))
                    .orElse(null);
            for (int i = 0; i < block.commands.size() && state != null && state.isPossible(); i++) {
                state = execute(block.commands.get(i), state);
            }
            if (state != null) {
                choose(block.successors, state, arriving);
            }
        }
    }

    private State execute(Command command, State state) {
        before.put(command, state);
        return switch (command) {
            case Command.Assign it ->
                state.with(
                        it.variables(), it.values().stream().map(state::valueOf).toList());
            case Command.Havoc(Term variable) ->
                state.with(
                        List.of(variable), List.of(terms.fresh(variable.symbol().label(), variable.sort())));
            case Command.Assume it -> state.knowing(state.valueOf(it.fact()));
            // A run that fails stops there, so what follows may rely on the goal.
            case Command.Assert it -> state.knowing(state.valueOf(it.goal()));
            case Command.Aside it -> {
                execute(it.graph(), state);
                yield state;
            }
        };
    }

    /** Each successor gets a test that is false for all the others. */
    private void choose(List<Graph.Block> successors, State state, Map<Graph.Block, List<State>> arriving) {
        State rest = state;
        for (int i = 0; i < successors.size(); i++) {
            Term test = i == successors.size() - 1 ? terms.truth(true) : selector(successors, state);
            State taken = rest.testing(test);
            if (taken.isPossible()) {
                arriving.computeIfAbsent(successors.get(i), _ -> new ArrayList<>())
                        .add(taken);
            }
            rest = rest.testing(test.not());
        }
    }

    /** Two blocks that start with {@code assume b} and {@code assume not b} are told apart by b. Any other choice needs a new boolean. */
    private Term selector(List<Graph.Block> successors, State state) {
        Term first = firstAssumption(successors.getFirst());
        return successors.size() == 2 && first != null && first.not() == firstAssumption(successors.getLast())
                ? state.valueOf(first)
                : terms.fresh("choice", Sort.BOOL);
    }

    private static @Nullable Term firstAssumption(Graph.Block block) {
        return !block.commands.isEmpty() && block.commands.getFirst() instanceof Command.Assume it ? it.fact() : null;
    }
}
