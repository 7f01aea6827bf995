package org.implang.program;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.implang.faults.Calls;
import org.implang.faults.Faults;
import org.implang.operations.Measures;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Expr;
import org.implang.syntax.Fault;
import org.implang.syntax.Role;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** The wording of the run-time errors that name variables or functions. A memory is given by {@linkplain Symbol#label labels}. */
public final class VariableFaults {
    private static final int MOST_SHOWN = 8;

    private VariableFaults() {}

    /**
     * A variable is read, and has no value.
     *
     * @param known the names that the writer may have meant
     * @param inContext whether an earlier text has left a variable of this name at the top level
     */
    public static Fault unset(
            Symbol symbol, Program program, Scope scope, Collection<String> known, boolean inContext) {
        Subprogram function = scope.function();
        if (function == null) {
            return Faults.undeclared(symbol.text(), known, program.isAlsoWhile());
        } else if (symbol.is(Symbol.Kind.OUT_OF_SCOPE)) {
            return outOfScope(symbol);
        }
        return symbol.is(Symbol.Kind.RESULT)
                ? Calls.noValue(function.name())
                : Faults.undeclaredIn(
                        function.name(),
                        symbol.text(),
                        known,
                        inContext || program.top().has(symbol.name()));
    }

    public static Fault noFunction(Expression.Call call, Collection<String> defined) {
        return Calls.undeclared((Expr.Call) Unparser.AS_WRITTEN.expr(call), defined);
    }

    public static Fault outOfScope(Symbol local) {
        return new Fault(
                ErrorKind.UNDECLARED_VARIABLE,
                "`" + local.name() + "` has no value in `ensures`",
                "it sees only the parameters, and `result` for the value returned");
    }

    public static Fault assertionFailed(Role role, Set<Symbol> mentioned, Map<String, Object> memory) {
        return new Fault(
                ErrorKind.ASSERTION_FAILED, role.atRunTime().phrase() + " is false" + with(mentioned, memory), null);
    }

    /** Why a measure is wrong, given that it is. {@code before} is the one that it must be below. */
    public static Fault measure(
            boolean ofCall,
            Set<Symbol> mentioned,
            List<Object> measures,
            @Nullable Object before,
            Map<String, Object> memory) {
        for (Object value : measures) {
            if (!Integers.isInteger(value)) {
                return Faults.mismatch("`decreases` needs an integer, but got " + Values.describe(value), null);
            }
        }
        String problem = before == null || Measures.hasNegative(measures)
                ? measures.size() == 1 ? "which is below 0" : "of which one is below 0"
                : "and was " + tuple(Measures.unpacked(before))
                        + (ofCall ? " in the call that is still running" : " in the turn before");
        return new Fault(
                ErrorKind.ASSERTION_FAILED,
                "the `decreases` clause is " + tuple(measures) + ", " + problem + with(mentioned, memory),
                null);
    }

    private static String tuple(List<Object> measures) {
        return measures.size() == 1
                ? Values.brief(measures.getFirst())
                : measures.stream().map(Values::brief).collect(Collectors.joining(", ", "(", ")"));
    }

    private static String with(Set<Symbol> mentioned, Map<String, Object> memory) {
        Map<String, String> texts = mentioned.stream().collect(Collectors.toMap(Symbol::label, Symbol::text));
        String shown = memory.entrySet().stream()
                .filter(it -> texts.containsKey(it.getKey()))
                .limit(MOST_SHOWN)
                .map(it -> texts.get(it.getKey()) + " = " + Values.brief(it.getValue()))
                .collect(Collectors.joining(", "));
        return shown.isEmpty() ? "" : ", with " + shown;
    }
}
