package org.implang.interop;

import com.oracle.truffle.api.frame.MaterializedFrame;
import java.util.List;
import java.util.function.Function;
import org.implang.runtime.Memory;
import org.implang.runtime.Run;
import org.implang.values.Faults;
import org.implang.values.ImpArray;
import org.implang.values.Operators;
import org.jspecify.annotations.Nullable;

/** The memory of a run that a tool has paused. What the tool changes here, the program sees when it goes on. */
public final class FrameScope extends MemoryScope {
    private final MaterializedFrame frame;

    public FrameScope(MaterializedFrame frame) {
        super(Run.of(frame).context());
        this.frame = frame;
    }

    /** Once the run is over, the frame is stale and the memory is the context's again. */
    @Override
    <T extends @Nullable Object> T access(Function<Memory, T> action) {
        return Run.of(frame).isActive() ? Run.withMemory(frame, action) : action.apply(context.memory());
    }

    @Override
    Object exportMember(String name, Object value) {
        return value instanceof ImpArray array
                ? new ArrayValue(
                        array, (index, foreign) -> change(memory -> writeElement(memory, name, index, foreign)))
                : export(value);
    }

    private ImpArray writeElement(Memory memory, String name, int index, Object foreign) {
        Object element = Imports.value(context, name, foreign);
        Object held = memory.get(name);
        if (held == null) {
            throw Faults.undeclared(name, List.of(), false);
        }
        int position = Operators.positionFor(name, held, index, element);
        ImpArray changed = ((ImpArray) held).copy();
        changed.set(position, element);
        memory.put(name, changed);
        return changed;
    }

    @Override
    String display() {
        return "memory";
    }
}
