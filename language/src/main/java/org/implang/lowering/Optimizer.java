package org.implang.lowering;

import java.util.List;
import java.util.Set;
import org.implang.nodes.CommandNode;
import org.implang.program.Program;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.runtime.ImpFunction;

/** Decides how the body of a scope is lowered, and with which {@linkplain Pass passes}. */
public interface Optimizer {
    /** The plain interpreter. */
    Optimizer NONE =
            slots -> new CommandLowering(slots, List.of()).block(slots.scope().body());

    CommandNode body(SlotMap slots);

    /** The shape of a function that makes calls. */
    default ImpFunction.Shape shape(Program program, Subprogram function) {
        return function.callsIn(function.body()) == 0 ? ImpFunction.Shape.CALLER : ImpFunction.Shape.RECURSIVE;
    }

    /** The parameters that need not hold their values. */
    default Set<Symbol> borrowed(Program program, Subprogram function) {
        return Set.of();
    }
}
