package org.implang.benchmarks;

import java.util.concurrent.TimeUnit;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What {@code Context.eval} costs a host once it is warm, for a loop of so many turns. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class EvalBenchmark {
    private final Engine engine = Engine.create("imp");
    private final Context context = Context.newBuilder("imp").engine(engine).build();
    private final Source source = Source.create("imp", "s = 0; for (i = 0; i < n; i++) { s = (s + i * 3) % 1000003; }");

    @Param({"0", "1000000"})
    public int turns;

    /** JMH makes the instances. */
    public EvalBenchmark() {}

    @Benchmark
    public long inOneContext() {
        return evaluate(context);
    }

    /** As a marking program does it: a fresh memory each time, on one engine. */
    @Benchmark
    public long inAFreshContext() {
        try (Context fresh = Context.newBuilder("imp").engine(engine).build()) {
            return evaluate(fresh);
        }
    }

    /** The peer: the same loop in Java. */
    @Benchmark
    public long inJava() {
        long s = 0;
        for (long i = 0; i < turns; i++) {
            s = (s + i * 3) % 1000003;
        }
        return s;
    }

    private long evaluate(Context where) {
        where.getBindings("imp").putMember("n", turns);
        return where.eval(source).getMember("s").asLong();
    }

    @TearDown
    public void close() {
        context.close();
        engine.close();
    }
}
