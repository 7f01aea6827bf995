package org.implang.verify.translation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.implang.program.Subprogram;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** Where runs begin: the top level with its inputs, or a function with its arguments. */
public final class Start {
    private final @Nullable Subprogram function;
    private final List<Read> reads = new ArrayList<>();
    private final List<Read> decisions = new ArrayList<>();
    private @Nullable Snapshot inputs;
    private @Nullable Snapshot end;

    /** An integer that the runs which get to a point take from their input, or from their choices. */
    public record Read(Snapshot at, Term value) {}

    Start(@Nullable Subprogram function) {
        this.function = function;
    }

    public @Nullable Subprogram function() {
        return function;
    }

    /** The point at which the inputs have their values, and nothing has run. */
    public Snapshot inputs() {
        return Objects.requireNonNull(inputs);
    }

    /** In the order in which a run makes them. */
    public List<Read> reads() {
        return reads;
    }

    /** Likewise. */
    public List<Read> decisions() {
        return decisions;
    }

    public Snapshot end() {
        return Objects.requireNonNull(end);
    }

    void begin(Snapshot at) {
        inputs = at;
    }

    void finish(Snapshot at) {
        end = at;
    }
}
