package org.implang.interop;

import java.util.Map;
import java.util.function.Function;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Memory;
import org.jspecify.annotations.Nullable;

/** The context's memory and its functions, as {@code Context.getBindings} gives them. */
public final class Bindings extends MemoryScope {
    public Bindings(ImpContext context) {
        super(context);
    }

    @Override
    <T extends @Nullable Object> T access(Function<Memory, T> action) {
        return context.withMemory(action);
    }

    @Override
    Object export(String name, Object value) {
        return Exports.frozen(value);
    }

    @Override
    Map<String, ImpFunction> functions() {
        return context.functions();
    }

    @Override
    String display() {
        return "bindings";
    }
}
