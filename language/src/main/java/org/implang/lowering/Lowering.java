package org.implang.lowering;

import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.implang.ImpLanguage;
import org.implang.analysis.Analysis;
import org.implang.analysis.BaseCases;
import org.implang.analysis.Ranges;
import org.implang.analysis.Scope;
import org.implang.nodes.BodyNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.ProgramRootNode;
import org.implang.nodes.call.BaseCasesRootNode;
import org.implang.nodes.call.FunctionRootNode;
import org.implang.nodes.command.ReturnNode;
import org.implang.nodes.contract.MeasuredNode;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Builds the root nodes of an analysed text. */
public final class Lowering {
    private final ImpRootNode.Origin origin;
    private final Analysis analysis;
    private final Mode mode;

    public Lowering(ImpLanguage language, Source source, Analysis analysis, Mode mode) {
        this.origin = new ImpRootNode.Origin(
                language, source, analysis.dialect(), analysis.program().options());
        this.analysis = analysis;
        this.mode = mode;
    }

    public RootNode program() {
        List<ImpFunction> functions = new ArrayList<>();
        analysis.functions().forEach((name, scope) -> {
            Ranges ranges = Ranges.of(analysis, scope);
            functions.add(new ImpFunction(
                    origin.language().functionName(name),
                    definition(scope).signature(),
                    function(scope, ranges).getCallTarget(),
                    baseCases(scope, ranges),
                    scope.makesCalls()));
        });
        SlotMap slots = topSlots();
        return new ProgramRootNode(
                origin,
                slots.layout(),
                functions,
                new BodyNode(
                        wholeText(),
                        new CommandLowering(slots).body(analysis.program().commands()),
                        false));
    }

    public RootNode expression(Expr expr) {
        SlotMap slots = topSlots();
        ExpressionLowering lowering = new ExpressionLowering(slots);
        // In the REPL and the debugger a bare name shows what it holds, whatever the dialect would make of it.
        ExpressionNode value =
                switch (expr) {
                    case Expr.Variable variable -> lowering.plainRead(variable, null);
                    case Expr.Call call -> lowering.call(call, false);
                    default -> lowering.value(expr, null, true);
                };
        return new ProgramRootNode(
                origin,
                slots.layout(),
                List.of(),
                new BodyNode(wholeText(), new ReturnNode(expr.span(), value), false));
    }

    private FunctionRootNode function(Scope scope, Ranges ranges) {
        Definition function = definition(scope);
        SlotMap slots = slots(scope, ranges);
        CommandNode body = new CommandLowering(slots).body(function.body());
        for (Command check : function.contract().entry()) {
            body = check instanceof Command.Descend clause ? new MeasuredNode(clause.span(), body) : body;
        }
        return new FunctionRootNode(
                origin,
                slots.layout(),
                function.signature(),
                new BodyNode(function.span(), body, true),
                () -> function(scope, ranges));
    }

    /** Null if there are none, or if trying them would upset the count of steps. */
    private @Nullable RootNode baseCases(Scope scope, Ranges ranges) {
        Definition function = definition(scope);
        List<Command> cases = mode.countsSteps() ? List.of() : BaseCases.of(function);
        if (cases.isEmpty() || new Weights().of(cases) > Weights.BASE_CASES) {
            return null;
        }
        SlotMap slots = slots(scope, ranges);
        return new BaseCasesRootNode(
                        origin,
                        function.span(),
                        slots.layout(),
                        function.signature(),
                        new CommandLowering(slots).block(cases))
                .getCallTarget()
                .getRootNode();
    }

    private static Definition definition(Scope scope) {
        return Objects.requireNonNull(scope.function());
    }

    private SlotMap topSlots() {
        return slots(analysis.top(), Ranges.of(analysis, analysis.top()));
    }

    private SlotMap slots(Scope scope, Ranges ranges) {
        return new SlotMap(origin.language(), analysis, scope, ranges, mode);
    }

    private Span wholeText() {
        return new Span(0, origin.source().getLength());
    }
}
