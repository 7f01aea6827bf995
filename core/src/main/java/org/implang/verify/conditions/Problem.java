package org.implang.verify.conditions;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.implang.analysis.Analysis;
import org.implang.analysis.Symbol;
import org.implang.analysis.UsageTypes;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Names;
import org.implang.syntax.Options;
import org.implang.syntax.Type;
import org.implang.verify.smt.Deadline;
import org.jspecify.annotations.Nullable;

/** A program to be proved, with what its text says of its inputs and its calls. */
public final class Problem {
    private final Analysis analysis;
    private final Map<String, Object> fixed;
    private final Deadline deadline;
    private final CallGraph calls;
    private final UsageTypes types;
    private final NotePlan notes;
    private final Termination termination;

    /** The types that variables have at the heads of loops. They are learnt by going through the program until nothing changes. */
    private final Map<List<Object>, Loops.Shape> shapes = new HashMap<>();

    /** The fixed variables are those that {@code --set} gives. */
    public Problem(Analysis analysis, Map<String, Object> fixed, Deadline deadline) {
        this.analysis = analysis;
        this.fixed = fixed;
        this.deadline = deadline;
        this.calls = new CallGraph(analysis.program());
        this.types = new UsageTypes(analysis.program(), fixed);
        this.termination = new Termination(analysis.program(), calls);
        this.notes = new NotePlan(analysis.program());
    }

    /** The conditions of a proof. Those that rely on a guess do so under its switch. */
    public Conditions conditions(Collection<Guess> guesses) {
        while (true) {
            Map<List<Object>, Loops.Shape> before = new HashMap<>(shapes);
            Conditions conditions = new Walk(this, guesses, 0).all();
            if (shapes.equals(before)) {
                return conditions;
            }
        }
    }

    /** The conditions of just those runs that make at most so many turns of each loop, and nest calls no deeper. Nothing is forgotten, so what breaks one is a run. */
    public Conditions unrolled(int depth) {
        return new Walk(this, List.of(), depth).all();
    }

    /** The variables that a run of the top level must be given, or else the parameters of a function. */
    public Map<String, Type> inputs(@Nullable Definition function) {
        Map<String, Type> inputs = new LinkedHashMap<>();
        if (function != null) {
            function.signature().parameters().forEach(it -> inputs.put(it.name(), types.of(function, it.name())));
            return inputs;
        }
        for (Symbol symbol : analysis.top().symbols()) {
            // To give a value to such a declared variable would itself be the error.
            boolean refuses = symbol.mayBeDeclared() && analysis.dialect().has(Dialect.Rule.DECLARE_ONCE);
            if (symbol.mayBeReadUnset()
                    && !refuses
                    && !Names.isTemporary(symbol.name())
                    && !fixed.containsKey(symbol.name())) {
                inputs.put(symbol.name(), types.of(null, symbol.name()));
            }
        }
        return inputs;
    }

    /** The functions that are proved for all arguments, whether or not they are called. */
    public List<Definition> specified() {
        return analysis.program().functions().stream().filter(this::isSpecified).toList();
    }

    /** Whether a function has a clause, or a procedure a precondition. */
    public boolean isSpecified(Definition function) {
        return !function.clauses().isEmpty() || notes.precondition(function) != null;
    }

    /**
     * Whether it is for the callers to show that a function's measure starts at 0 or above. That is so where nothing else
     * says what its arguments may be, and it has a caller.
     */
    public boolean callersBoundMeasure(Definition function) {
        return !function.hasContract() && calls.isCalledFromOutside(function);
    }

    public Termination termination() {
        return termination;
    }

    public Analysis analysis() {
        return analysis;
    }

    public Map<String, Object> fixed() {
        return fixed;
    }

    public Deadline deadline() {
        return deadline;
    }

    public CallGraph calls() {
        return calls;
    }

    public NotePlan notes() {
        return notes;
    }

    UsageTypes types() {
        return types;
    }

    Map<List<Object>, Loops.Shape> shapes() {
        return shapes;
    }

    /** Under {@code --integers natural}, a run on a negative input does not count. */
    public boolean hasNaturalInputs() {
        return analysis().arithmetic().range() == Options.Range.NATURAL;
    }
}
