package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.List;
import org.implang.interop.Exports;
import org.implang.interop.Imports;
import org.implang.interop.Snapshot;
import org.implang.runtime.Halt;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Layout;
import org.implang.runtime.Memory;
import org.implang.runtime.Nothing;
import org.implang.runtime.Run;
import org.implang.runtime.TopLevel;
import org.implang.syntax.Span;

/** Runs a program against a memory, and gives a snapshot of it, or the value of a lone expression. */
public final class ProgramRootNode extends ImpRootNode {
    private final Layout layout;
    private final FrameDescriptor variables;
    private final List<ImpFunction> functions;

    @Child
    private ExpressionNode body;

    /** What must still be checked of a run that halts. */
    @Child
    private CommandNode afterHalt;

    public ProgramRootNode(
            Origin origin, Layout layout, List<ImpFunction> functions, BodyNode body, CommandNode afterHalt) {
        super(origin, body.span(), null);
        this.layout = layout;
        this.variables = layout.descriptor(layout.slots());
        this.functions = functions;
        this.body = body;
        this.afterHalt = afterHalt;
    }

    /** A host passes no argument. {@link InlineNode} passes the memory of the frame that it runs in. */
    @Override
    public Object execute(VirtualFrame call) {
        return evaluate(call.getArguments());
    }

    /**
     * Only loops are compiled, each on its own. What lies outside them runs once an evaluation, and a loop compiles
     * better when it starts from variables that are set than from a memory that may be empty.
     */
    @TruffleBoundary
    private Object evaluate(Object[] arguments) {
        ImpContext context = ImpContext.of(this);
        if (arguments.length > 0 && arguments[0] instanceof Memory paused) {
            return Run.start(context, section(Span.NONE), run -> Exports.view(run(run, paused)));
        }
        return context.withMemory(memory -> Run.start(context, section(Span.NONE), run -> {
            Imports.fromPolyglotBindings(context, memory, layout.variables());
            Object value = run(run, memory);
            return value == Nothing.INSTANCE && !layout.program().isExpression()
                    ? new Snapshot(context, memory)
                    : Exports.frozen(value);
        }));
    }

    private Object run(Run run, Memory memory) {
        functions.forEach(run.context()::define);
        VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(new Object[] {run}, variables);
        if (layout.stepsSlot() >= 0) {
            frame.setLong(layout.stepsSlot(), run.steps());
        }
        TopLevel top = new TopLevel(memory, layout, frame.materialize());
        run.setTop(top);
        top.borrow();
        try {
            return body.execute(frame);
        } catch (Halt _) {
            run.recountHolders();
            afterHalt.execute(frame);
            return Nothing.INSTANCE;
        } finally {
            top.end();
        }
    }

    @Override
    public String getName() {
        return getSourceSection().getSource().getName();
    }
}
