package org.implang.verify.translation;

import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.program.Program;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.UsageTypes;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Type;
import org.implang.values.Values;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** A program to be proved, with what its text says of its inputs and its calls. */
public final class Problem {
    /** The ways in which a problem may differ from the usual one. */
    public enum Mode {
        /** Every loop and recursion must end. */
        TOTAL,
        /** After a loop only its invariant is known, even of the variables that it leaves alone, as in Hoare's rule. */
        HOARE,
        /** Only the functions with clauses are to be proved. */
        FUNCTIONS_ONLY
    }

    private final Program program;
    private final Map<String, Object> fixed;
    private final Set<Mode> modes;
    private final Deadline deadline;
    private final CallGraph calls;
    private final UsageTypes types;
    private final NotePlan notes;
    private final Termination termination;
    private final Shapes shapes = new Shapes();

    /** The fixed variables are those that {@code --set} gives. */
    public Problem(Program program, Map<String, Object> fixed, Set<Mode> modes, Deadline deadline) {
        this.program = program;
        this.fixed = fixed;
        this.modes = modes;
        this.deadline = deadline;
        this.calls = new CallGraph(program);
        this.types = new UsageTypes(program, fixed);
        this.termination = new Termination(program, calls);
        this.notes = new NotePlan(program);
    }

    public Problem with(Mode mode) {
        Set<Mode> more = EnumSet.of(mode);
        more.addAll(modes);
        return new Problem(program, fixed, more, deadline);
    }

    /** The same question about another form of the program. */
    public Problem about(Program other) {
        return new Problem(other, fixed, modes, deadline);
    }

    public Problem until(Deadline other) {
        return new Problem(program, fixed, modes, other);
    }

    /** The conditions of a proof with these proposals. If all of them hold, the program is right. */
    public Conditions conditions(Collection<? extends Proposal> proposals) {
        return translate(Translation.Purpose.PROOF, proposals);
    }

    /** The same, but each proposal is relied on only under its {@linkplain Conditions#switches switch}. */
    public Conditions tentative(Collection<? extends Proposal> proposals) {
        return translate(Translation.Purpose.TENTATIVE, proposals);
    }

    private Conditions translate(Translation.Purpose purpose, Collection<? extends Proposal> proposals) {
        return shapes.untilStable(() -> new Translation(this, purpose, 0, proposals, new Terms()).ofWholeProgram());
    }

    /** The conditions of just those runs that make at most so many turns of each loop, and nest calls no deeper. What breaks one is a run. */
    public Conditions unrolled(int depth) {
        return new Translation(this, Translation.Purpose.SEARCH, depth, List.of(), new Terms()).ofWholeProgram();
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

    public boolean isTotal() {
        return modes.contains(Mode.TOTAL);
    }

    public boolean forgetsAtLoops() {
        return modes.contains(Mode.HOARE);
    }

    public boolean provesTopLevel() {
        return !modes.contains(Mode.FUNCTIONS_ONLY);
    }

    /** Under {@code --integers natural}, a run on a negative input does not count. */
    public boolean hasNaturalInputs() {
        return program.arithmetic().range() == Options.Range.NATURAL;
    }

    /** Only {@code --set} can bring a negative number among the naturals. */
    boolean holdsOnlyNaturals() {
        return hasNaturalInputs() && fixed.values().stream().noneMatch(Values::hasNegative);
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

    public UsageTypes types() {
        return types;
    }

    Shapes shapes() {
        return shapes;
    }
}
