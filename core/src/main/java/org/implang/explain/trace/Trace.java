package org.implang.explain.trace;

import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongFunction;
import org.implang.explain.Subject;
import org.implang.faults.Faults;
import org.implang.semantics.Activation;
import org.implang.semantics.Configuration;
import org.implang.semantics.Cycles;
import org.implang.semantics.Remaining;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Command;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Fault;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A program's configurations, made one at a time and then forgotten.
 *
 * @param shown the variables to show, or null for all
 * @param hidesSkips whether the steps that only drop a {@code skip} are left out when it is written
 */
public record Trace(
        Subject subject, SmallStep.Rules rules, @Nullable Set<String> shown, boolean hidesSkips)
        implements Iterable<Trace.Line> {
    public Trace(Subject subject, SmallStep.Rules rules) {
        this(subject, rules, null, false);
    }

    /**
     * One configuration.
     *
     * @param step the transition that led here, or null at the start
     * @param state the configuration's, with the variables that are shown
     * @param before the state that the transition started from
     * @param problem why the trace stops here, though the configuration is not final
     * @param repeats the number of the earlier line that this one repeats, or -1
     */
    public record Line(
            long number,
            SmallStep.@Nullable Step step,
            Configuration configuration,
            State state,
            State before,
            @Nullable Diagnostic problem,
            long repeats,
            boolean isLast) {

        /** The variables that this step has changed. A step into a call or out of one counts as changing none. */
        Set<String> changed() {
            return step != null && (step.rule().equals("call") || step.rule().equals("return"))
                    ? Set.of()
                    : state.changesSince(before).keySet();
        }

        int depth() {
            return Activation.depthOf(configuration.activation());
        }

        String rule() {
            return step == null ? "" : step.rule();
        }

        /** Which branch of a {@code par} has taken the step, in words. It is empty outside one. */
        String branch() {
            return step == null || step.branch() == 0 ? "" : "in branch " + step.branch();
        }

        @Nullable
        String output() {
            return step == null ? null : step.output();
        }

        /** What remains to run, or null if nothing does. */
        @Nullable
        String command(Printer printer, int width) {
            Iterable<Command> remaining = configuration.shown();
            return remaining == null ? null : printer.line(remaining, width);
        }
    }

    /** Writes every line, and gives the reason why the trace stopped, if it did not end. */
    public @Nullable Diagnostic write(TraceWriter writer) {
        Diagnostic problem = null;
        for (Line line : this) {
            if (!hidesSkips || line.isLast() || !line.rule().endsWith("skip")) {
                writer.write(line);
            }
            problem = line.problem();
        }
        writer.end(problem);
        return problem;
    }

    @Override
    public Iterator<Line> iterator() {
        return new Lines();
    }

    /** Works out each step a line early, so that a line can say whether it is stuck. */
    private final class Lines implements Iterator<Line> {
        private final SmallStep machine = new SmallStep(subject.setting(), rules);
        private final Cycles cycles = new Cycles(machine);
        private final LongFunction<Optional<Fault>> limits = subject.limits();
        private State before = machine.start().state();
        private SmallStep.@Nullable Step ahead;
        private long number;

        @Override
        public boolean hasNext() {
            return number == 0 || ahead != null;
        }

        @Override
        public Line next() {
            SmallStep.Step step = ahead;
            Configuration now = step == null ? machine.start() : step.to();
            long repeats = cycles.repeatedBy(number);
            Diagnostic found = lookAhead(now, repeats);
            Diagnostic problem = found == null ? null : Activation.explain(found, now.activation(), subject.text());
            ahead = problem == null ? ahead : null;
            Line line = new Line(
                    number++,
                    step,
                    now,
                    shown == null ? now.state() : now.state().restrictedTo(shown),
                    before,
                    problem,
                    repeats,
                    ahead == null);
            before = now.state();
            return line;
        }

        private @Nullable Diagnostic lookAhead(Configuration now, long repeats) {
            try {
                SmallStep.Step next = machine.step(now);
                ahead = next;
                if (next == null) {
                    return null;
                }
                Span place = next.span().equals(Span.NONE) ? placeOf(next.to()) : next.span();
                Optional<Fault> stop = repeats < 0
                        ? limits.apply(number)
                        : Optional.of(Faults.limit(
                                "the program diverges: step " + number + " repeats step " + repeats
                                        + ", so the cycle between them goes on for ever",
                                null));
                return stop.map(fault -> fault.at(place)).orElse(null);
            } catch (Stuck stuck) {
                return stuck.diagnostic();
            }
        }

        private static Span placeOf(Configuration configuration) {
            Remaining remaining = configuration.remaining();
            return remaining == null ? Span.NONE : remaining.first().span();
        }
    }
}
