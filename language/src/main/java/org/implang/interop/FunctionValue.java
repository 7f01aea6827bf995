package org.implang.interop;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.interop.ArityException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.library.ExportLibrary;
import com.oracle.truffle.api.library.ExportMessage;
import com.oracle.truffle.api.source.SourceSection;
import org.implang.faults.Faults;
import org.implang.runtime.Halt;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Nothing;
import org.implang.runtime.Run;
import org.implang.runtime.Staged;
import org.implang.syntax.Signature;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;

/** A function that a host can execute. Each call is a run of its own, with the context's limits. */
@ExportLibrary(InteropLibrary.class)
final class FunctionValue extends ImpObject {
    private final ImpContext context;
    private final ImpFunction function;

    FunctionValue(ImpContext context, ImpFunction function) {
        this.context = context;
        this.function = function;
    }

    @Override
    MetaType metaType() {
        return MetaType.FUNCTION;
    }

    @Override
    String display() {
        return "function " + function.signature().text();
    }

    @ExportMessage(name = "isExecutable")
    @ExportMessage(name = "hasExecutableName")
    @ExportMessage(name = "hasSourceLocation")
    boolean always() {
        return true;
    }

    @ExportMessage
    Object getExecutableName() {
        return function.signature().name();
    }

    @ExportMessage
    @TruffleBoundary
    SourceSection getSourceLocation() {
        return function.target().getRootNode().getSourceSection();
    }

    @ExportMessage
    @TruffleBoundary
    Object execute(Object[] foreign) throws ArityException {
        int count = function.signature().parameters().size();
        if (foreign.length != count) {
            throw ArityException.create(count, count, foreign.length);
        }
        return context.withMemory(_ -> Run.start(context, getSourceLocation(), run -> call(run, foreign)));
    }

    private Object call(Run run, Object[] foreign) {
        Signature signature = function.signature();

        if (signature.parameters().stream().anyMatch(Signature.Parameter::byReference)) {
            throw Faults.mismatch(
                    "a host cannot call `" + signature.text() + "`, which has a `&`",
                    "evaluate a program that calls it, or have it return the value");

        } else if (run.steps() == 0) {
            throw Faults.stepLimit(0);
        }
        Object[] arguments = new Object[ImpFunction.FIRST_ARGUMENT + foreign.length];
        arguments[0] = run;
        for (int i = 0; i < foreign.length; i++) {
            Object argument = function.conform(
                    i, Imports.value(context, signature.parameters().get(i).name(), foreign[i]));
            Ownership.retain(argument);
            arguments[ImpFunction.FIRST_ARGUMENT + i] = argument;
        }
        run.setSteps(run.steps() - 1);
        run.setDepth(1);
        try {
            Object result = function.target().call(arguments);
            Object exported = Exports.frozen(result instanceof Staged ? (Object) run.stagedResult() : result);
            if (result instanceof ImpArray) {
                Ownership.handOn(result);
            }
            for (int i = 0; i < foreign.length; i++) {
                if (function.borrows(i)) {
                    Ownership.release(arguments[ImpFunction.FIRST_ARGUMENT + i]);
                }
            }
            return exported;
        } catch (Halt _) {
            run.recountHolders();
            return Nothing.INSTANCE;
        }
    }
}
