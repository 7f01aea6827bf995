package org.implang.launcher.mark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.launcher.cli.UsageException;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Options;
import org.implang.values.Elements;
import org.implang.values.ImpArray;
import org.implang.verify.runs.Example;
import org.implang.verify.runs.RandomExamples;
import org.implang.verify.smt.Deadline;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** A model solution, and what it does from each of the generated starts. */
final class Model {
    /** Numbers and arrays grow through these sizes, so that a difference shows on a small start if it can. */
    private static final List<Integer> SIZES = List.of(2, 4, 7, 7, 12, 12, 25, 60, 60, 300);

    /** A model that does not end on some starts would otherwise spend the whole limit on each of them. */
    private static final long BRIEF_STEPS = 2_000_000;

    private static final int PATIENCE = 10;

    record Case(Example start, Expectation expected) {}

    private final Program program;
    private final Set<String> shown;
    private final Map<String, String> limits;
    private final List<Case> cases = new ArrayList<>();

    /** The program checks {@code --requires}. Throws a {@link UsageException} if it runs well from no start. */
    Model(Program program, Set<String> shown, long runs, long seed, Map<String, String> limits) {
        this.program = program;
        this.limits = limits;
        this.shown = shown;
        Problem problem = new Problem(program, Map.of(), Set.of(), Deadline.in(0));
        RandomExamples random = new RandomExamples(List.of(problem), seed);
        Set<List<Object>> seen = new HashSet<>();
        int patience = PATIENCE;
        Diagnostic last = null;
        try (Sandbox sandbox = sandbox()) {
            for (long i = 0; i < runs; i++) {
                Example start = random.next(null, problem.inputs(null), SIZES.get((int) (i * SIZES.size() / runs)));
                if (seen.add(List.of(start.variables(), start.input()))
                        && !(problem.hasNaturalInputs() && start.hasNegative())) {
                    Result result = run(sandbox, start, brief(limits));
                    if (result.problem != null
                            && result.problem.is(ErrorKind.LIMIT_EXCEEDED)
                            && cases.isEmpty()
                            && patience-- > 0) {
                        result = run(sandbox, start, limits);
                    }
                    last = result.problem;
                    cases.addAll(last == null ? List.of(new Case(start, result.expected)) : List.of());
                }
            }
        }
        if (cases.isEmpty()) {
            throw new UsageException("--like: " + program.text().name() + " runs well from none of the generated starts"
                    + (last == null ? "" : "; the last ends with " + last.summary()));
        }
        for (String name : shown) {
            if (cases.stream().noneMatch(it -> it.expected.variables().containsKey(name))) {
                throw new UsageException("--show: the model has no variable `" + name + "`");
            }
        }
    }

    /** The same limits, with fewer steps. */
    static Map<String, String> brief(Map<String, String> limits) {
        Map<String, String> brief = new HashMap<>(limits);
        brief.merge(
                "imp.MaxSteps",
                Long.toString(BRIEF_STEPS),
                (own, most) -> Long.parseLong(own) < BRIEF_STEPS ? own : most);
        return brief;
    }

    private record Result(Expectation expected, @Nullable Diagnostic problem) {}

    private Result run(Sandbox sandbox, Example start, Map<String, String> allowed) {
        boolean prints =
                program.bodies().stream().anyMatch(body -> Statement.holds(body, Statement.Print.class::isInstance));
        return sandbox.run(start.variables(), start.inputText(), allowed, (outcome, printed) -> {
            Map<String, Object> memory = new LinkedHashMap<>(outcome.problem() == null ? outcome.memory() : Map.of());
            memory.keySet().removeIf(name -> shown.isEmpty() ? prints : !shown.contains(name));
            memory.replaceAll((_, value) -> value instanceof Elements array ? ImpArray.copyOf(array) : value);
            return new Result(new Expectation(printed, memory), outcome.problem());
        });
    }

    /** Small ones first. */
    List<Case> cases() {
        return cases;
    }

    Sandbox sandbox() {
        return new Sandbox(program);
    }

    /** Null if that start is to be skipped. */
    @Nullable
    Expectation from(Example start, Sandbox sandbox) {
        Result result = run(sandbox, start, brief(limits));
        return result.problem == null && !(program.arithmetic().range() == Options.Range.NATURAL && start.hasNegative())
                ? result.expected
                : null;
    }
}
