package org.implang.semantics;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.implang.analysis.Analysis;
import org.implang.analysis.Scope;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Rewriter;
import org.implang.values.Fault;
import org.implang.values.Faults;
import org.implang.values.Footprint;
import org.implang.values.Input;

/** What the rules are run on: a program, the state that it starts in, its input, and a limit on the bytes of its values. */
public final class Setting {
    public static final long UNLIMITED = Long.MAX_VALUE;

    private final Analysis analysis;
    private final State start;
    private final Input input;
    private final long maxMemory;
    private final Map<Scope, List<Command>> bodies = new HashMap<>();
    private final Map<Scope, List<Command>> groupedBodies = new HashMap<>();

    /** The integers of the input so far, and the fault that ends them. A trace is gone through more than once, and the input only once. */
    private final List<Object> taken = new ArrayList<>();

    public Setting(Analysis analysis, Map<String, Object> start, Input input, long maxMemory) {
        this.analysis = analysis;
        this.start = State.of(analysis.top(), start);
        this.input = input;
        this.maxMemory = maxMemory;
    }

    /** With an empty memory and no input. */
    public static Setting of(Analysis analysis, long maxMemory) {
        return new Setting(analysis, Map.of(), Input.of(InputStream.nullInputStream()), maxMemory);
    }

    public Analysis analysis() {
        return analysis;
    }

    public State start() {
        return start;
    }

    /** The commands of a scope as the rules see them, with every {@code for} in its {@code while} form. */
    public List<Command> body(Scope scope) {
        return bodies.computeIfAbsent(scope, _ -> Rewriter.withoutFor(written(scope)));
    }

    /** The same with its brackets, which shape a derivation but make no difference to a sequence of steps. */
    List<Command> groupedBody(Scope scope) {
        return groupedBodies.computeIfAbsent(
                scope,
                _ -> Rewriter.withoutFor(
                        Rewriter.grouped(written(scope), analysis.program().groups())));
    }

    private List<Command> written(Scope scope) {
        Definition function = scope.function();
        if (function == null) {
            return analysis.program().commands();
        }
        // The rules assign a procedure's results themselves.
        return analysis.dialect() == Dialect.WHILE ? function.written() : function.body();
    }

    boolean inputEndsAt(int position) {
        return position == taken.size() && input.atEnd(Input.Origin::read);
    }

    Object inputAt(int position, Input.Place place) {
        if (position == taken.size()) {
            try {
                taken.add(analysis.arithmetic().fit(input.next(place, Input.Origin::read)));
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
