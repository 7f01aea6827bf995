package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import java.util.List;
import org.implang.nodes.StatementNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.operations.Arithmetic;
import org.implang.operations.Input;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.PatientReader;
import org.implang.runtime.Run;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
import org.implang.values.integers.BigInt;

/** {@code read a, b[i]}. */
public final class ReadNode extends StatementNode {
    @Children
    private final PlaceNode[] places;

    private final Arithmetic arithmetic;

    public ReadNode(Span span, PlaceNode[] places, Arithmetic arithmetic) {
        super(span);
        this.arithmetic = arithmetic;
        this.places = places;
    }

    @Override
    @ExplodeLoop
    public void execute(VirtualFrame frame) {
        for (PlaceNode place : places) {
            Object[] indices = place.indices(frame);
            Object value = next(Run.of(frame).context(), place, indices);
            if (value instanceof BigInt && MemoryLimit.isOn(this)) {
                MemoryLimit.reserve(frame, this, bytes(value));
            }
            place.write(frame, indices, value);
        }
    }

    @TruffleBoundary
    private static long bytes(Object value) {
        return Footprint.of(List.of(value));
    }

    @TruffleBoundary
    private Object next(ImpContext context, PlaceNode place, Object[] indices) {
        try {
            return arithmetic.fit(context.input()
                    .next(new Input.Place(place.name(), Arrays.asList(indices)), new PatientReader(place)));
        } catch (Fault fault) {
            throw ImpException.at(fault, place);
        }
    }
}
