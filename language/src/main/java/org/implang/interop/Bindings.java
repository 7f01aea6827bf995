package org.implang.interop;

import java.util.function.Function;
import org.implang.runtime.ImpContext;
import org.implang.runtime.Memory;
import org.jspecify.annotations.Nullable;

/** The context's memory, as {@code Context.getBindings} gives it. */
public final class Bindings extends MemoryScope {
    public Bindings(ImpContext context) {
        super(context);
    }

    @Override
    <T extends @Nullable Object> T access(Function<Memory, T> action) {
        return action.apply(context.memory());
    }

    @Override
    String display() {
        return "bindings";
    }
}
