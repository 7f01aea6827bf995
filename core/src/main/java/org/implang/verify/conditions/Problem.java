package org.implang.verify.conditions;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.implang.program.Program;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.UsageTypes;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Type;
import org.implang.verify.smt.Deadline;
import org.jspecify.annotations.Nullable;

/** A program to be proved, with what its text says of its inputs and its calls. */
public final class Problem {
    private final Program program;
    private final Map<String, Object> fixed;
    private final Deadline deadline;
    private final CallGraph calls;
    private final UsageTypes types;
    private final NotePlan notes;
    private final Termination termination;

    /** The types that variables have at the heads of loops. They are learnt by going through the program until nothing changes. */
    private final Map<List<Object>, Loops.Shape> shapes = new HashMap<>();

    /** The fixed variables are those that {@code --set} gives. */
    public Problem(Program program, Map<String, Object> fixed, Deadline deadline) {
        this.program = program;
        this.fixed = fixed;
        this.deadline = deadline;
        this.calls = new CallGraph(program);
        this.types = new UsageTypes(program, fixed);
        this.termination = new Termination(program, calls);
        this.notes = new NotePlan(program);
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
    public Map<Symbol, Type> inputs(@Nullable Subprogram function) {
        Map<Symbol, Type> inputs = new LinkedHashMap<>();
        if (function != null) {
            function.parameters().forEach(it -> inputs.put(it, types.of(function, it)));
            return inputs;
        }
        for (Symbol symbol : program.top().symbols()) {
            // To give a value to such a declared variable would itself be the error.
            boolean refuses = program.top().usage(symbol).mayBeDeclared()
                    && program.dialect().has(Dialect.Rule.DECLARE_ONCE);
            if (program.top().usage(symbol).exposedRead() != null
                    && !refuses
                    && !symbol.isTemporary()
                    && !fixed.containsKey(symbol.name())) {
                inputs.put(symbol, types.of(null, symbol));
            }
        }
        return inputs;
    }

    /** The functions that are proved for all arguments, whether or not they are called. */
    public List<Subprogram> specified() {
        return program.functions().stream().filter(this::isSpecified).toList();
    }

    /** Whether a function has a clause, or a procedure a precondition. */
    public boolean isSpecified(Subprogram function) {
        return !function.clauses().isEmpty() || notes.precondition(function) != null;
    }

    /**
     * Whether it is for the callers to show that a function's measure starts at 0 or above. That is so where nothing else
     * says what its arguments may be, and it has a caller.
     */
    public boolean callersBoundMeasure(Subprogram function) {
        return !function.hasContract() && calls.isCalledFromOutside(function);
    }

    public Termination termination() {
        return termination;
    }

    public Program program() {
        return program;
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
        return program().arithmetic().range() == Options.Range.NATURAL;
    }
}
