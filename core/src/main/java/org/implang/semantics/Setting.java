package org.implang.semantics;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.implang.faults.Faults;
import org.implang.operations.Choices;
import org.implang.operations.Input;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Fault;
import org.implang.values.Footprint;
import org.implang.values.Values;
import org.implang.values.integers.Integers;

/** What the rules are run on: a program, the state that it starts in, its input, and a limit on the bytes of its values. */
public final class Setting {
    public static final long UNLIMITED = Long.MAX_VALUE;

    private final Program program;
    private final State start;
    private final Input input;
    private final long maxMemory;
    private final Choices choices;
    private final boolean stepsInsideExpressions;
    private final Map<Scope, List<Statement>> bodies = new HashMap<>();
    private final Map<Scope, List<Statement>> groupedBodies = new HashMap<>();

    /** The integers of the input so far, and the fault that ends them. A trace is gone through more than once, and the input only once. */
    private final List<Object> taken = new ArrayList<>();

    public Setting(Program program, Map<String, Object> start, Input input, long maxMemory) {
        this(program, State.of(program.top(), start), input, maxMemory, Choices.USUAL, false);
    }

    private Setting(
            Program program,
            State start,
            Input input,
            long maxMemory,
            Choices choices,
            boolean stepsInsideExpressions) {
        this.choices = choices;
        this.stepsInsideExpressions = stepsInsideExpressions;
        this.program = program;
        this.start = start;
        this.input = input;
        this.maxMemory = maxMemory;
    }

    /** A setting whose standard input is empty. */
    public static Setting of(Program program, Map<Symbol, Object> variables, long maxMemory) {
        State start = State.of(program.top(), Map.of());
        for (Map.Entry<Symbol, Object> variable : variables.entrySet()) {
            start = start.with(variable.getKey(), variable.getValue());
        }
        return new Setting(program, start, Input.of(InputStream.nullInputStream()), maxMemory, Choices.USUAL, false);
    }

    /** Call this and the next before any rule has run, since they share the input. */
    public Setting deciding(Choices other) {
        return new Setting(program, start, input, maxMemory, other, stepsInsideExpressions);
    }

    public Setting steppingInsideExpressions(boolean steps) {
        return new Setting(program, start, input, maxMemory, choices, steps);
    }

    Choices choices() {
        return choices;
    }

    /** Whether reading a variable is a small step, and so is applying one operator. */
    public boolean stepsInsideExpressions() {
        return stepsInsideExpressions;
    }

    public Program program() {
        return program;
    }

    public State start() {
        return start;
    }

    /** The commands of a scope as the rules see them, with every {@code for} in its {@code while} form. */
    public List<Statement> body(Scope scope) {
        return bodies.computeIfAbsent(scope, _ -> TextbookForm.of(scope.body(), List.of()));
    }

    /** The same with its brackets, which shape a derivation but make no difference to a sequence of steps. */
    List<Statement> groupedBody(Scope scope) {
        return groupedBodies.computeIfAbsent(
                scope, _ -> TextbookForm.of(scope.body(), program.syntax().groups()));
    }

    /** The integers that any run has read, as text. */
    public String inputSoFar() {
        return taken.stream().filter(Integers::isInteger).map(Values::show).collect(Collectors.joining(" "));
    }

    boolean inputEndsAt(int position) {
        return position == taken.size() && input.atEnd(Input.Origin::read);
    }

    Object inputAt(int position, Input.Place place) {
        if (position == taken.size()) {
            try {
                taken.add(program.arithmetic().fit(input.next(place, Input.Origin::read)));
            } catch (Fault fault) {
                // The end of the input can be met again, but a wrong word has been used up.
                if (Input.isEnd(fault)) {
                    throw fault;
                }
                taken.add(fault);
            }
        }
        if (taken.get(position) instanceof Fault fault) {
            throw fault;
        }
        return taken.get(position);
    }

    void reserve(State state, LongSupplier bytes) {
        if (maxMemory != UNLIMITED) {
            long more = bytes.getAsLong();
            long needed = more == 0 ? 0 : Footprint.of(state.values().values()) + more;
            if (needed > maxMemory) {
                throw Faults.memoryLimit(needed, maxMemory);
            }
        }
    }
}
