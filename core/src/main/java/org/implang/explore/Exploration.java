package org.implang.explore;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.implang.explain.output.Json;
import org.implang.faults.Faults;
import org.implang.operations.Choices;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.program.VariableFaults;
import org.implang.semantics.Setting;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * All the ways in which a program can end.
 *
 * @param mayDiverge whether a cycle of states has been found
 * @param limit why the list may be incomplete, or null if it is whole
 */
public record Exploration(
        List<Outcome> outcomes,
        boolean mayDiverge,
        int states,
        @Nullable Diagnostic limit) {
    /** Why a program cannot be explored, or null if it can. */
    public static @Nullable Diagnostic refusal(Program program) {
        List<Statement.Havoc> open = new ArrayList<>();
        program.bodies()
                .forEach(body -> Statement.walk(body, it -> {
                    if (it instanceof Statement.Havoc havoc && havoc.range().isEmpty()) {
                        open.add(havoc);
                    }
                }));
        return open.stream()
                .findFirst()
                .map(it -> new Diagnostic(
                        ErrorKind.REFUSED,
                        "`explore` cannot try every integer",
                        "give this a range: `" + program.text().text(it.span()) + " in 0..10`",
                        it.span()))
                .orElse(null);
    }

    /** The program must have no {@link #refusal}. Outcomes that differ only in variables which are not {@code shown} are one. */
    public static Exploration of(Setting setting, Bounds bounds, Predicate<String> shown) {
        Program program = setting.program();
        boolean prints =
                program.bodies().stream().anyMatch(body -> Statement.holds(body, Statement.Print.class::isInstance));
        ProgramSpace space = new ProgramSpace(setting);
        Search silent = new Search(space, bounds, prints);
        silent.run();
        Search search = silent;
        UnaryOperator<int[]> inner = UnaryOperator.identity();
        Fault stop = silent.stop();
        if (prints && stop == null) {
            BitSet canEnd = silent.leadingToEnds();
            if (canEnd == null) {
                stop = Faults.limit(
                        "a loop that prints can be taken any number of times, so each way to end is listed with one output only",
                        null);
            } else {
                OutputSpace withOutput = new OutputSpace(silent, canEnd);
                Search again = new Search(withOutput, bounds, false);
                again.run();
                stop = again.stop();
                search = stop == null ? again : silent;
                inner = stop == null ? withOutput::inner : inner;
            }
        }
        Diagnostic limit = stop == null ? null : stop.at(null);
        Map<List<Object>, Outcome> outcomes = new HashMap<>();
        for (Map.Entry<Integer, Search.Path> way : search.waysToEnds().entrySet()) {
            int[] state = inner.apply(search.state(way.getKey()));
            Diagnostic problem = space.problem(state);
            if (problem != null && problem.is(ErrorKind.LIMIT_EXCEEDED)) {
                limit = limit == null ? problem : limit;
            } else {
                Map<String, Object> memory = space.memory(state).values();
                Diagnostic explained = withHint(problem, program, memory.keySet());
                memory.keySet().removeIf(shown.negate());
                Outcome outcome = outcome(memory, explained, way.getValue());
                outcomes.putIfAbsent(outcome.identity(), outcome);
            }
        }
        return new Exploration(
                outcomes.values().stream().sorted(Outcome.ORDER).toList(), silent.hasCycle(), silent.size(), limit);
    }

    /** A move sees only its own variables, and so cannot know which other one a misspelt name was meant for. */
    private static @Nullable Diagnostic withHint(@Nullable Diagnostic problem, Program program, Set<String> known) {
        Span span = problem == null
                        || !problem.is(ErrorKind.UNDECLARED_VARIABLE)
                        || problem.calls().depth() > 0
                ? null
                : problem.span();
        String name = span == null ? "" : program.text().text(span);
        return program.top().has(name)
                ? VariableFaults.unset(Symbol.variable(name), program, program.top(), known, false)
                        .at(span)
                : problem;
    }

    private static Outcome outcome(Map<String, Object> memory, @Nullable Diagnostic problem, Search.Path way) {
        List<Object> decisions = new ArrayList<>();
        List<String> printed = new ArrayList<>();
        for (Search.Path at = way; at != null && at.move() != null; at = at.before()) {
            decisions.addAll(at.move().decisions().reversed());
            decisions.addAll(at.branch() == 0 ? List.of() : List.of((long) at.branch()));
            printed.add(at.move().output());
        }
        return new Outcome(memory, String.join("", printed.reversed()), problem, Choices.text(decisions.reversed()));
    }

    public boolean hasError() {
        return outcomes.stream().anyMatch(it -> it.problem() != null);
    }

    public String summary() {
        return counted(outcomes.size(), "outcome") + (limit == null ? "" : " so far") + ", from "
                + counted(states, "state");
    }

    private static String counted(int count, String noun) {
        return Limits.grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** What there is to say besides the outcomes. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (mayDiverge) {
            remarks.add(
                    outcomes.isEmpty() && limit == null
                            ? "No run ends."
                            : "Some run never ends, if no fairness is assumed.");
        } else if (limit == null) {
            remarks.add(outcomes.isEmpty() ? "Every run fails an assumption." : "Every run ends.");
        }
        if (limit != null) {
            remarks.add("The list is incomplete: " + limit.message() + ".");
        }
        return remarks;
    }

    public Map<String, Object> toJson(Program program) {
        Map<String, Object> json = Json.object(
                "outcomes",
                outcomes.stream().map(it -> it.toJson(program)).toList(),
                "mayDiverge",
                mayDiverge,
                "complete",
                limit == null,
                "states",
                states);
        Optional.ofNullable(limit).ifPresent(it -> json.put("limit", it.message()));
        return json;
    }
}
