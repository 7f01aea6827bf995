package org.implang.interop;

import com.oracle.truffle.api.frame.MaterializedFrame;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.implang.faults.Faults;
import org.implang.operations.Operators;
import org.implang.runtime.Frames;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Memory;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/** The variables of a frame that a tool has paused. What the tool changes here, the program sees when it goes on. */
public final class FrameScope extends MemoryScope {
    private final MaterializedFrame frame;

    public FrameScope(ImpContext context, MaterializedFrame frame) {
        super(context);
        this.frame = frame;
    }

    @Override
    <T extends @Nullable Object> T access(Function<Memory, T> action) {
        return Frames.withMemory(frame, action);
    }

    @Override
    Object export(String name, Object value) {
        return value instanceof ImpArray array
                ? new ArrayValue(
                        array,
                        (indices, foreign) -> change(memory -> writeElement(memory, name, indices, foreign)),
                        List.of())
                : Exports.view(value);
    }

    private ImpArray writeElement(Memory memory, String name, List<Object> indices, Object foreign) {
        Object element = Imports.value(context, name, foreign);
        Object held = memory.get(name);
        if (held == null) {
            throw Faults.undeclared(name, List.of(), false);
        }
        int[] positions = Operators.positionsFor(name, held, indices, element);
        ImpArray changed = ((ImpArray) held).with(positions, element, false);
        memory.put(name, changed);
        return changed;
    }

    @Override
    Map<String, ImpFunction> functions() {
        return Map.of();
    }

    @Override
    String display() {
        return "memory";
    }
}
