package org.implang.verify.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedSet;
import java.util.stream.Collectors;
import org.implang.operations.Input;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.semantics.Activation;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** Watches a run by the small-step rules, for a configuration that comes again. Such a run never ends. */
public final class Divergence {
    private static final long MOST_BYTES = 1 << 20;

    /** How a call began. If one that is still running began in the same way, this one will make such a call too. */
    private record Entry(State state, int consumed, long decided) {}

    private final Program program;
    private final SmallStep rules;
    private final SequencedSet<Entry> running = new LinkedHashSet<>();

    private Divergence(Program program, Map<String, Object> variables, Runner.World world) {
        this.program = program;
        Input integers = Input.of(new ByteArrayInputStream(world.input().getBytes(UTF_8)));
        this.rules = new SmallStep(
                new Setting(program, variables, integers, MOST_BYTES).deciding(world.choices()),
                SmallStep.Rules.DIRECT);
    }

    /** Null if nothing has been repeated within so many steps. */
    public static @Nullable Diagnostic of(
            Program program, Map<String, Object> variables, Runner.World world, long steps) {
        try {
            return new Divergence(program, variables, world).watch(steps);
        } catch (Stuck _) {
            return null;
        }
    }

    /** Brent's algorithm: each configuration is compared with the one at the last power of two. */
    private @Nullable Diagnostic watch(long steps) {
        Configuration now = rules.start();
        Configuration marked = now;
        for (long count = 1; count <= steps; count++) {
            SmallStep.Step step = rules.step(now);
            if (step == null) {
                return null;
            }
            now = step.to();
            if (now.remaining() == null && now.caller() == null) {
                return null;
            } else if (depth(now) < running.size()) {
                running.removeLast();
            } else if (depth(now) > running.size()
                    && !running.add(new Entry(now.state(), now.consumed(), now.decided()))) {
                String name = Objects.requireNonNull(now.activation()).function();
                return report("the recursion never ends: `" + name + "` is called again", now, step.span());
            }
            if (now.equals(marked)) {
                return around(marked);
            }
            marked = Long.bitCount(count) == 1 ? now : marked;
        }
        return null;
    }

    private static int depth(Configuration configuration) {
        return Activation.depthOf(configuration.activation());
    }

    /** Goes round the cycle once, and blames the innermost loop that holds all its steps in the outermost call. */
    private Diagnostic around(Configuration start) {
        Configuration first = start;
        List<Span> places = new ArrayList<>();
        Configuration now = start;
        do {
            SmallStep.Step step = Objects.requireNonNull(rules.step(now));
            if (depth(now) < depth(first)) {
                places.clear();
            }
            if (depth(now) <= depth(first) && !step.span().isEmpty()) {
                first = places.stream().allMatch(it -> step.span().start() < it.start()) ? now : first;
                places.add(step.span());
            }
            now = step.to();
        } while (!now.equals(start));
        List<Span> loops = new ArrayList<>(List.of(Span.NONE));
        program.bodies()
                .forEach(body -> Statement.walk(body, it -> {
                    if (it instanceof Statement.Loop && places.stream().allMatch(it.span()::contains)) {
                        loops.add(it.span());
                    }
                }));
        return report("the loop never ends: it comes round again", first, loops.getLast());
    }

    private static Diagnostic report(String reason, Configuration repeated, Span place) {
        String memory = repeated.state().withoutTemporaries().entrySet().stream()
                .map(it -> it.getKey() + " = " + Values.brief(it.getValue()))
                .collect(Collectors.joining(", "));
        return new Diagnostic(
                ErrorKind.DIVERGENCE,
                reason + (memory.isEmpty() ? " with nothing changed" : " with " + Printer.cut(memory, 200)),
                null,
                place);
    }
}
