package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.nodes.RootNode;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Signature;
import org.jspecify.annotations.Nullable;

/** How a call gets its {@link InlinedNode}. Calls in one body may share a plan, and then share the node and its profiles. */
public final class InlinePlan {
    private final Signature definition;
    private final int trials;
    private final Function<RootNode, @Nullable InlinedNode> copier;

    /** It counts until the plan has been carried out. */
    private int calls;

    /** Code that was compiled without it stays right, since it makes the call. */
    @CompilationFinal
    private @Nullable InlinedNode copy;

    /**
     * Plans a copy of the function that has this signature.
     *
     * @param trials how many ordinary calls come first
     * @param copier makes the node, or declines, given the root that has run those calls
     */
    public InlinePlan(Signature definition, int trials, Function<RootNode, @Nullable InlinedNode> copier) {
        this.definition = definition;
        this.trials = trials;
        this.copier = copier;
    }

    @SuppressWarnings("ReferenceEquality") // it asks for this very definition
    boolean isFor(ImpFunction function) {
        return definition == function.signature();
    }

    /** Gives true for the one call that is to make the copy. */
    boolean countCall() {
        return calls <= trials && calls++ == trials;
    }

    @Nullable
    InlinedNode makeCopy(RootNode tried) {
        return copier.apply(tried);
    }

    void publish(@Nullable InlinedNode adopted) {
        // Contexts on other threads may share this plan, and must not see the copy half made.
        VarHandle.storeStoreFence();
        copy = adopted;
    }

    @Nullable
    InlinedNode copy() {
        return copy;
    }
}
