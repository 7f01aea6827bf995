package org.implang.runtime;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.TruffleLanguage;
import com.oracle.truffle.api.nodes.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What the contexts of one engine share: the names of their functions, and the assumptions that their compiled code rests on. */
public final class EngineState {
    private final TruffleLanguage<?> language;
    private final Assumption noMemoryLimit = Assumption.create("no memory limit");
    private final Assumption noTools = Assumption.create("no tools");
    private final Assumption unwatched = Assumption.create("no tool looks at frames");
    private final Assumption undisturbed = Assumption.create("only programs touch their variables");
    private final Map<String, FunctionName> functionNames = new HashMap<>();
    private final Map<Integer, Long> copies = new ConcurrentHashMap<>();

    public EngineState(TruffleLanguage<?> language) {
        this.language = language;
    }

    public static EngineState of(@Nullable Node node) {
        return ImpContext.engineOf(node);
    }

    public TruffleLanguage<?> language() {
        return language;
    }

    /** False until some context has a memory limit. Until then compiled code holds no trace of one. */
    public boolean mayLimitMemory() {
        return !noMemoryLimit.isValid();
    }

    public void noteMemoryLimit() {
        noMemoryLimit.invalidate();
    }

    /** False until a tool has asked for the nodes of some program. From then on, loops run so that it can see all that they do. */
    public boolean isWatched() {
        return !unwatched.isValid();
    }

    /** Whether any tool has, even one that only counts steps. */
    public boolean hasTools() {
        return !noTools.isValid();
    }

    public void noteTool(boolean seesFrames) {
        noTools.invalidate();
        if (seesFrames) {
            unwatched.invalidate();
            noteDisturbance();
        }
    }

    /** True until a tool or a host may have touched the variables of a running program. */
    public boolean trustsAnalysis() {
        return undisturbed.isValid();
    }

    void noteDisturbance() {
        undisturbed.invalidate();
    }

    /** Under a tool: how many cells have been copied, by the offset of the text that copied them. */
    public Map<Integer, Long> copies() {
        return copies;
    }

    public synchronized FunctionName functionName(String name) {
        return functionNames.computeIfAbsent(name, _ -> new FunctionName(name, functionNames.size()));
    }
}
