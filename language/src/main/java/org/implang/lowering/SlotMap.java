package org.implang.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.implang.nodes.variable.StoreNode;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.runtime.EngineState;
import org.implang.runtime.Layout;
import org.implang.runtime.Variable;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Gives the symbols of one scope their frame slots. After them come the slots that no program sees. */
public class SlotMap {
    private final EngineState engine;
    private final Layout layout;
    private final Mode mode;

    /** The count of the steps that are left, if there is a limit. */
    private final @Nullable Variable steps;

    SlotMap(EngineState engine, Program program, Scope scope, Mode mode, Set<Symbol> borrowed) {
        this.engine = engine;
        this.mode = mode;
        List<Type> keys = program.dialect().has(Rule.KEYED_BY_TYPE) ? Type.KEYS : List.of(Type.INT);
        int slots = scope.symbols().size() * keys.size();
        this.steps = mode.countsSteps() ? new Variable(slots++) : null;
        List<Variable> variables = new ArrayList<>();
        for (Symbol symbol : scope.symbols()) {
            Variable.Life life = life(scope.function(), variables.size());
            for (Type key : keys) {
                Variable declaredFlag =
                        life == Variable.Life.LOCAL && scope.usage(symbol).mayBeDeclared()
                                ? new Variable(slots++)
                                : null;
                variables.add(new Variable(
                        scope.holder(symbol, key), variables.size(), life, declaredFlag, borrowed.contains(symbol)));
            }
        }
        this.layout = new Layout(program, scope, variables, steps == null ? -1 : steps.index(), slots);
    }

    /** Another view of the same frame. */
    protected SlotMap(SlotMap other) {
        this.engine = other.engine;
        this.layout = other.layout;
        this.mode = other.mode;
        this.steps = other.steps;
    }

    /** Fresh slots for a function of the same program. */
    public final SlotMap ofCallee(Subprogram function, Set<Symbol> borrowed) {
        return new SlotMap(engine, program(), program().scope(function), mode, borrowed);
    }

    private static Variable.Life life(@Nullable Subprogram function, int index) {
        if (function == null) {
            return Variable.Life.LASTING;
        }
        List<Signature.Parameter> parameters = function.signature().parameters();
        return index < parameters.size() && parameters.get(index).type() != null
                ? Variable.Life.ALWAYS_DECLARED
                : Variable.Life.LOCAL;
    }

    public final EngineState engine() {
        return engine;
    }

    public final Mode mode() {
        return mode;
    }

    public final Layout layout() {
        return layout;
    }

    public final Scope scope() {
        return layout.scope();
    }

    public final Program program() {
        return layout.program();
    }

    public final boolean has(Rule rule) {
        return program().dialect().has(rule);
    }

    /** The type counts only where a name has a variable for each. */
    public final Variable variable(Symbol symbol, Type type) {
        int index = scope().index(symbol);
        return layout.variables()
                .get(has(Rule.KEYED_BY_TYPE) ? index * Type.KEYS.size() + Math.max(0, Type.KEYS.indexOf(type)) : index);
    }

    /** Every node gets its slots from here, and says whether it writes to them. */
    protected int slot(Variable variable, boolean writes) {
        return variable.index();
    }

    public final int slot(Symbol symbol, Type type, boolean writes) {
        return slot(variable(symbol, type), writes);
    }

    public final StoreNode store(Span span, Symbol symbol, Type type) {
        Variable variable = variable(symbol, type);
        return new StoreNode(
                span,
                variable,
                slot(variable, true),
                variable.declaredFlag() != null ? slot(variable.declaredFlag(), true) : -1,
                has(Rule.MUST_DECLARE) && !symbol.isTemporary(),
                has(Rule.INTEGERS_ONLY) && !symbol.is(Symbol.Kind.MEASURE));
    }

    /** -1 if steps are not counted. */
    final int stepsSlot() {
        return steps == null ? -1 : slot(steps, true);
    }
}
