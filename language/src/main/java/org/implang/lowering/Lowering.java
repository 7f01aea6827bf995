package org.implang.lowering;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.nodes.BodyNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.ProgramRootNode;
import org.implang.nodes.call.FunctionRootNode;
import org.implang.nodes.contract.MeasuredNode;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.runtime.EngineState;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Span;

/** Builds the root nodes of a program: one for the top level, and one for each function. */
public final class Lowering {
    private final ImpRootNode.Origin origin;
    private final Program program;
    private final Mode mode;
    private final Optimizer optimizer;

    public Lowering(EngineState engine, Source source, Program program, Mode mode, Optimizer optimizer) {
        this.origin = new ImpRootNode.Origin(engine, source, program.dialect(), program.options());
        this.program = program;
        this.mode = mode;
        this.optimizer = optimizer;
    }

    public RootNode root() {
        List<ImpFunction> functions =
                program.functions().stream().map(this::function).toList();
        SlotMap slots = new SlotMap(origin.engine(), program, program.top(), mode, Set.of());
        return new ProgramRootNode(
                origin,
                slots.layout(),
                functions,
                new BodyNode(new Span(0, origin.source().getLength()), optimizer.body(slots), false),
                new CommandLowering(slots, List.of()).block(program.postcondition()));
    }

    private ImpFunction function(Subprogram function) {
        ImpFunction.Shape shape =
                program.scope(function).makesCalls() ? optimizer.shape(program, function) : ImpFunction.Shape.LEAF;
        Set<Symbol> borrowed = optimizer.borrowed(program, function);
        Supplier<SlotMap> slots = () -> new SlotMap(origin.engine(), program, program.scope(function), mode, borrowed);
        return new ImpFunction(
                origin.engine().functionName(function.name()),
                function.signature(),
                functionRoot(function, shape, slots).getCallTarget(),
                shape,
                i -> borrowed.contains(function.parameters().get(i)));
    }

    /** Each root needs slots of its own, since a slot remembers how wide its integers have been. */
    private FunctionRootNode functionRoot(Subprogram function, ImpFunction.Shape shape, Supplier<SlotMap> newSlots) {
        SlotMap slots = newSlots.get();
        CommandNode body = optimizer.body(slots);
        for (Statement check : function.contract().entry()) {
            body = check instanceof Statement.Descend clause ? new MeasuredNode(clause.span(), body) : body;
        }
        return new FunctionRootNode(
                origin,
                slots.layout(),
                function.signature(),
                new BodyNode(function.span(), body, true),
                shape == ImpFunction.Shape.RECURSIVE,
                () -> functionRoot(function, shape, newSlots));
    }
}
