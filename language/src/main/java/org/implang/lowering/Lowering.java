package org.implang.lowering;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.implang.nodes.BodyNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.ProgramRootNode;
import org.implang.nodes.call.BaseCasesRootNode;
import org.implang.nodes.call.FunctionRootNode;
import org.implang.nodes.contract.MeasuredNode;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.runtime.EngineState;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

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
        List<ImpFunction> functions = new ArrayList<>();
        for (Subprogram function : program.functions()) {
            functions.add(new ImpFunction(
                    origin.engine().functionName(function.name()),
                    function.signature(),
                    function(function).getCallTarget(),
                    baseCases(function),
                    program.scope(function).makesCalls(),
                    function.selfCalls() > 0,
                    optimizer.mayInline(function),
                    borrowed(function)));
        }
        SlotMap slots = slots(null);
        return new ProgramRootNode(
                origin,
                slots.layout(),
                functions,
                new BodyNode(new Span(0, origin.source().getLength()), optimizer.body(slots), false),
                new CommandLowering(slots, List.of()).block(program.postcondition()));
    }

    private FunctionRootNode function(Subprogram function) {
        SlotMap slots = slots(function);
        CommandNode body = optimizer.body(slots);
        for (Statement check : function.contract().entry()) {
            body = check instanceof Statement.Descend clause ? new MeasuredNode(clause.span(), body) : body;
        }
        return new FunctionRootNode(
                origin,
                slots.layout(),
                function.signature(),
                new BodyNode(function.span(), body, true),
                optimizer.mayInline(function),
                // Each copy of a recursive function would ask for more copies, and all would have to be compiled.
                function.selfCalls() > 0 ? null : () -> function(function));
    }

    private @Nullable RootNode baseCases(Subprogram function) {
        SlotMap slots = slots(function);
        CommandNode cases = optimizer.baseCases(slots);
        // Asking for the call target is what makes a root adopt its children.
        return cases == null
                ? null
                : new BaseCasesRootNode(origin, function.span(), slots.layout(), function.signature(), cases)
                        .getCallTarget()
                        .getRootNode();
    }

    private SlotMap slots(@Nullable Subprogram function) {
        Set<Symbol> borrowed = function == null ? Set.of() : optimizer.borrowed(program, function);
        return new SlotMap(origin.engine(), program, program.scope(function), mode, borrowed);
    }

    private boolean[] borrowed(Subprogram function) {
        Set<Symbol> symbols = optimizer.borrowed(program, function);
        boolean[] borrowed = new boolean[function.parameters().size()];
        for (int i = 0; i < borrowed.length; i++) {
            borrowed[i] = symbols.contains(function.parameters().get(i));
        }
        return borrowed;
    }
}
