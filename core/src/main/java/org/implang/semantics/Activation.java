package org.implang.semantics;

import java.util.ArrayList;
import java.util.List;
import org.implang.faults.Calls;
import org.implang.program.Expression;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Limits;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** One running call. */
public final class Activation {
    private final Expression.Call site;
    private final @Nullable Activation caller;
    private final State waiting;
    private final int depth;

    /** Throws a fault if this call would pass the limit on calls inside each other. */
    Activation(Expression.Call site, @Nullable Activation caller, State waiting) {
        this.waiting = waiting;
        this.site = site;
        this.caller = caller;
        this.depth = depthOf(caller) + 1;
        if (depth > Limits.CALLS) {
            throw Calls.tooDeep();
        }
    }

    /** Null stands for the top level, whose depth is 0. */
    public static int depthOf(@Nullable Activation activation) {
        return activation == null ? 0 : activation.depth;
    }

    /** An error, with the calls that led to it. */
    public static Diagnostic explain(Diagnostic error, @Nullable Activation innermost, SourceText text) {
        List<Calls.Site> sites = new ArrayList<>();
        for (Activation call = innermost; call != null; call = call.caller) {
            sites.add(new Calls.Site(call.function(), text, call.site.span().start()));
        }
        return error.withCalls(Calls.trace(sites));
    }

    /** A variable of the nearest call of this function that waits for this one, if there is such a call. */
    @Nullable
    Object outer(Symbol variable) {
        for (Activation call = this; call.caller != null; call = call.caller) {
            if (call.caller.function().equals(function())) {
                return call.waiting.get(variable);
            }
        }
        return null;
    }

    /** The caller's memory when it made the call. */
    public State waiting() {
        return waiting;
    }

    public String function() {
        return site.name();
    }

    Expression.Call site() {
        return site;
    }
}
