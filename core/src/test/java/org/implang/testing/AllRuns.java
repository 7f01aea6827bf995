package org.implang.testing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.implang.operations.Arithmetic;
import org.implang.operations.Chooser;
import org.implang.semantics.Configuration;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.Stuck;
import org.implang.values.integers.Integers;

/** Every way in which the small-step rules can end a program, found as simply as possible. Runs that fail an assumption are left out. */
public final class AllRuns {
    private record Node(Configuration configuration, String output) {}

    /** Follows a list of decisions, and at its end gives up, with all that could come next. */
    private static final class Script implements Chooser {
        final Iterator<Object> given;
        List<Object> open;

        Script(List<Object> given) {
            this.given = given.iterator();
        }

        private Object next(Stream<?> all) {
            if (!given.hasNext()) {
                open = List.copyOf(all.toList());
                throw new NoSuchElementException();
            }
            return given.next();
        }

        @Override
        public int arm(boolean[] enabled, IntPredicate waits) {
            return (int) next(
                    IntStream.range(0, enabled.length).filter(i -> enabled[i]).boxed());
        }

        @Override
        public Object integer(Object from, Object to) {
            return next(
                    LongStream.range(Integers.toLong(from), Integers.toLong(to)).boxed());
        }

        @Override
        public Object integer(Arithmetic arithmetic) {
            throw new AssertionError("it has no range");
        }
    }

    private final SmallStep rules;
    private final Set<Node> seen = new HashSet<>();
    private final Deque<Node> open = new ArrayDeque<>();
    private final Set<Ending> endings = new HashSet<>();

    private AllRuns(Setting setting) {
        this.rules = new SmallStep(setting, SmallStep.Rules.NIELSON);
    }

    public static Set<Ending> of(Setting setting) {
        AllRuns all = new AllRuns(setting);
        for (all.open.add(new Node(all.rules.start(), "")); !all.open.isEmpty(); ) {
            all.step(all.open.pop(), List.of());
        }
        return all.endings;
    }

    private void step(Node from, List<Object> decisions) {
        Script script = new Script(decisions);
        try {
            SmallStep.Step step = rules.step(from.configuration, script);
            Node next = step == null
                    ? null
                    : new Node(step.to(), from.output + (step.output() == null ? "" : step.output() + "\n"));
            if (next == null) {
                endings.add(Ending.of(null, from.configuration.state().withoutTemporaries(), from.output)
                        .unordered());
            } else if (seen.add(next)) {
                open.push(next);
            }
        } catch (NoSuchElementException _) {
            script.open.forEach(it ->
                    step(from, Stream.concat(decisions.stream(), Stream.of(it)).toList()));
        } catch (Stuck stuck) {
            if (!stuck.is(Stuck.Cause.ASSUMPTION)) {
                endings.add(Ending.of(
                                stuck.diagnostic(),
                                rules.lastState(from.configuration, stuck).withoutTemporaries(),
                                from.output)
                        .unordered());
            }
        }
    }
}
