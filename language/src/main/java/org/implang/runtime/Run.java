package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.source.SourceSection;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.implang.faults.Faults;
import org.implang.operations.Decisions;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.implang.values.Loans;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** One evaluation of a program, or one call from a host: what all its frames share, and what its limits are counted against. */
public final class Run extends Stage {
    private final ImpContext context;
    private final LineWriter output;
    private final Loans loans = new Loans();
    private final Decisions decisions;
    private @Nullable TopLevel top;

    /** False for what a debugger or a host evaluates while another run waits. */
    private boolean isOutermost;

    /** The steps left, while no frame's slot has them: on the way into a call, and out of it. */
    private long steps;

    private int depth;

    /** By parameter: what the call that has just ended has put in the place of a bare {@code &} argument. Nearly always null. */
    private @Nullable Object @Nullable [] replacements;

    /** For each {@code decreases} of a function, its value in the innermost running call. A clause is known by its span's identity, since two texts may have equal ones. */
    private final IdentityHashMap<Span, @Nullable Object> measures = new IdentityHashMap<>(0);

    /** What may still be allocated before the live values must be counted. The first allocation under a limit counts them. */
    long allowance = -1;

    /** Under a memory limit: each frame that waits for a call, or an array of its values. */
    final List<Object> callers = new ArrayList<>(0);

    /** Under a memory limit: the operands that wait while later ones are evaluated. */
    final List<Object> pending = new ArrayList<>(0);

    /** The size of that list, for compiled code, which cannot call into it. */
    int pendingCount;

    /** Under a tool: the mirrors in use, innermost last. */
    final List<MaterializedFrame> mirrors = new ArrayList<>(0);

    Run(ImpContext context) {
        this.context = context;
        this.output = new LineWriter(context);
        this.decisions = context.decisions();
        this.steps = context.settings().maxSteps();
    }

    /**
     * Carries out a run under the context's limits.
     *
     * @param whole where to report a fault that has no place of its own
     */
    public static <T> T start(ImpContext context, SourceSection whole, Function<Run, T> body) {
        Run run = new Run(context);
        Run outer = context.enter(run);
        run.isOutermost = outer == null;
        RunTimer deadline = RunTimer.start(context);
        boolean failed = true;
        try {
            T result = body.apply(run);
            failed = false;
            return result;
        } catch (Fault fault) {
            throw ImpException.at(fault, whole);
        } catch (StackOverflowError _) {
            throw ImpException.at(Faults.outOfStack(), whole);
        } catch (OutOfMemoryError _) {
            throw ImpException.at(Faults.outOfMemory(), whole);
        } finally {
            context.enter(outer);
            if (deadline != null) {
                deadline.cancel();
            }
            if (failed) {
                run.recountHolders();
            }
            run.output.flush(whole);
        }
    }

    /** An error or a {@code halt} skips the releases of whatever was under way. */
    public void recountHolders() {
        if (isOutermost) {
            Ownership.recount(context.visit(Memory::values).values());
        }
    }

    public Decisions decisions() {
        return decisions;
    }

    public static Run of(Frame frame) {
        return (Run) frame.getArguments()[0];
    }

    public ImpContext context() {
        return context;
    }

    public LineWriter output() {
        return output;
    }

    public Loans loans() {
        return loans;
    }

    /** Only the code of the top level may ask. */
    public TopLevel top() {
        if (top == null) {
            throw CompilerDirectives.shouldNotReachHere();
        }
        return top;
    }

    @Nullable
    TopLevel topIfAny() {
        return top;
    }

    public void setTop(TopLevel variables) {
        top = variables;
    }

    public long steps() {
        return steps;
    }

    public void setSteps(long left) {
        steps = left;
    }

    public void replaceArgument(int parameter, int parameters, Object value) {
        @Nullable Object[] all = replacements != null ? replacements : new Object[parameters];
        all[parameter] = value;
        replacements = all;
    }

    public boolean hasReplacements() {
        return replacements != null;
    }

    public @Nullable Object @Nullable [] takeReplacements() {
        @Nullable Object[] all = replacements;
        replacements = null;
        return all;
    }

    /** How many calls are running, without the inlined ones since the last that is not. */
    public int depth() {
        return depth;
    }

    public void setDepth(int calls) {
        depth = calls;
    }

    @TruffleBoundary
    public @Nullable Object measure(Span clause) {
        return measures.get(clause);
    }

    @TruffleBoundary
    public void setMeasure(Span clause, @Nullable Object value) {
        measures.put(clause, value);
    }
}
