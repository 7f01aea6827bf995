package org.implang.tools;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.ExecutionEventNode;
import com.oracle.truffle.api.instrumentation.SourceSectionFilter;
import com.oracle.truffle.api.instrumentation.TruffleInstrument;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.StepTag;

/** Counts how often each simple command, each condition and each function runs. The counters are compiled with the loops. */
@TruffleInstrument.Registration(id = "imp-steps", name = "IMP step counter", services = Supplier.class)
public final class StepCounter extends TruffleInstrument {
    private final Map<Integer, long[]> counts = new ConcurrentHashMap<>();

    private volatile Map<Integer, Long> copies = Map.of();

    /** Truffle makes the instances. */
    public StepCounter() {}

    /** The service gives the "steps" and the cells in "copies" so far, each by the offset at which its text starts. */
    @Override
    protected void onCreate(Env env) {
        SourceSectionFilter steps =
                SourceSectionFilter.newBuilder().tagIs(StepTag.class).build();
        env.getInstrumenter().attachExecutionEventFactory(steps, event -> {
            copies = ((ImpRootNode) event.getInstrumentedNode().getRootNode())
                    .engine()
                    .copies();
            return new Counter(
                    counts.computeIfAbsent(event.getInstrumentedSourceSection().getCharIndex(), _ -> new long[1]));
        });
        Supplier<Map<String, Map<Integer, Long>>> service = () -> Map.of(
                "steps",
                counts.entrySet().stream().collect(Collectors.toMap(Map.Entry::getKey, it -> it.getValue()[0])),
                "copies",
                Map.copyOf(copies));
        env.registerService(service);
    }

    private static final class Counter extends ExecutionEventNode {
        private final long[] count;

        Counter(long[] count) {
            this.count = count;
        }

        @Override
        protected void onEnter(VirtualFrame frame) {
            count[0]++;
        }
    }
}
