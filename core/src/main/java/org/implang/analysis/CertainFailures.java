package org.implang.analysis;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.implang.analysis.graph.Check;
import org.implang.flow.WorkLimit;
import org.implang.operations.Input;
import org.implang.program.Program;
import org.implang.program.UsageTypes;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.Stuck;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/**
 * Warns of the checks that intervals show to fail whenever they are reached. That a check seems reachable proves nothing, so a warning also
 * needs real runs that get there and fail.
 */
public final class CertainFailures {
    private static final long BUDGET = 300_000;
    private static final int MOST_STEPS = 50_000;
    private static final long MOST_BYTES = 1 << 20;

    /** Each is tried as the value of every input. A failure that only some of them meet may be the program's way to refuse an input. */
    private static final List<Long> SAMPLES = List.of(3L, 10L);

    private CertainFailures() {}

    public static List<Diagnostic> warnings(Program program) {
        Request request = Request.of(Analyzer.INTERVALS);
        Results results = program.text().text().length() < BUDGET && Results.refusal(program, request) == null
                ? Results.within(program, request, new WorkLimit(BUDGET))
                : null;
        if (results == null || !results.hasFailure()) {
            return List.of();
        }
        List<Stuck> failures = SAMPLES.stream()
                .flatMap(it -> Stream.ofNullable(failure(program, it)))
                .toList();
        Predicate<Check> isMet = check -> failures.size() == SAMPLES.size()
                && failures.stream()
                        .allMatch(it -> it.span().start() == check.span().start()
                                && it.fault().kind() == kindOf(check));
        return results.checks().stream()
                .filter(Check::fails)
                .filter(isMet)
                .limit(1)
                .map(check -> Diagnostic.warning(
                        switch (check.kind()) {
                            case ASSERT -> "this assertion is false whenever it is reached";
                            case INDEX -> "this is outside its array whenever it is reached";
                            case DIVISION -> "this divides by zero whenever it is reached";
                        },
                        "a run ends here with "
                                + failures.getFirst().diagnostic().summary(),
                        check.span()))
                .toList();
    }

    private static ErrorKind kindOf(Check check) {
        return switch (check.kind()) {
            case ASSERT -> ErrorKind.ASSERTION_FAILED;
            case INDEX -> ErrorKind.INDEX_OUT_OF_BOUNDS;
            case DIVISION -> ErrorKind.DIVISION_BY_ZERO;
        };
    }

    private static @Nullable Stuck failure(Program program, long sample) {
        UsageTypes types = new UsageTypes(program, Map.of());
        Map<String, Object> inputs = new LinkedHashMap<>();
        program.top().symbols().stream()
                .filter(it -> !it.isTemporary() && program.top().usage(it).exposedRead() != null)
                .forEach(it -> inputs.put(it.name(), valueOf(types.of(null, it), sample)));
        Input input =
                Input.of(new ByteArrayInputStream((sample + " ").repeat(200).getBytes(StandardCharsets.UTF_8)));
        SmallStep rules = new SmallStep(new Setting(program, inputs, input, MOST_BYTES), SmallStep.Rules.NIELSON);
        try {
            SmallStep.Step step = rules.step(rules.start());
            for (int i = 0; step != null && i < MOST_STEPS; i++) {
                step = rules.step(step.to());
            }
            return null;
        } catch (Stuck stuck) {
            return stuck.is(Stuck.Cause.ERROR) ? stuck : null;
        }
    }

    private static Object valueOf(Type type, long sample) {
        return type.isArray()
                ? ImpArray.ofElements(
                        Collections.nCopies(type.depth() > 2 ? 1 : (int) sample, valueOf(type.element(), sample)))
                : type == Type.BOOL ? (Object) (sample % 2 == 0) : (Object) sample;
    }
}
