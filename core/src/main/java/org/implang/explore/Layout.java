package org.implang.explore;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.semantics.Setting;
import org.implang.semantics.State;
import org.implang.syntax.Type;
import org.implang.values.Footprint;
import org.implang.values.Values;
import org.implang.values.integers.Integers;

/**
 * Where a state keeps what, and how. It has the program's ending, the count of the integers read, the place of each branch, and a code for
 * each variable of the top level. A small integer is its own code, and any other value is kept here, once.
 */
final class Layout {
    static final int ENDING = 0;
    static final int CONSUMED = 1;

    /** The whole program is here, and the branches of a {@code par} follow by their numbers. */
    static final int BRANCHES = 2;

    private static final int SMALL = 1 << 26;
    private static final int BYTES_OF_ENTRY = 150;

    /** Two empty arrays are equal, but may behave differently. */
    private record Typed(Type type, Object value) {}

    private final Scope top;
    private final int firstVariable;
    private final Numbering<Symbol> variables = new Numbering<>();
    private final Numbering<Typed> values = new Numbering<>();

    /** The variables in the order in which the search has first seen them set, which is the order of a listing. */
    private final Set<Symbol> created = new LinkedHashSet<>();

    private long bytes;

    Layout(Setting setting) {
        this.top = setting.program().top();
        this.firstVariable = BRANCHES + 1 + mostBranches(setting.body(top));
        setting.start().symbols().forEach(variables::numberOf);
        top.symbols().stream()
                .filter(it -> !it.is(Symbol.Kind.SCHEDULER) && !it.is(Symbol.Kind.LIMIT) && !it.is(Symbol.Kind.BOUND))
                .forEach(it -> holders(it).forEach(variables::numberOf));
    }

    private static int mostBranches(List<Statement> block) {
        int most = 0;
        for (Statement statement : block) {
            for (Derived.Branch branch :
                    statement instanceof Derived.Parallel it ? it.branches() : List.<Derived.Branch>of()) {
                most = Math.max(most, Math.max(branch.number(), mostBranches(branch.body())));
            }
            for (List<Statement> inner : statement.blocks()) {
                most = Math.max(most, mostBranches(inner));
            }
        }
        return most;
    }

    private Stream<Symbol> holders(Symbol symbol) {
        return Type.KEYS.stream().map(type -> top.holder(symbol, type)).distinct();
    }

    int firstVariable() {
        return firstVariable;
    }

    int width() {
        return firstVariable + variables.size();
    }

    long bytes() {
        return bytes;
    }

    /** The positions of those of the symbols that the rules can give a value. */
    int[] positions(Set<Symbol> symbols) {
        return symbols.stream()
                .filter(it -> !it.is(Symbol.Kind.LIMIT) && !it.is(Symbol.Kind.BOUND))
                .flatMap(this::holders)
                .mapToInt(this::position)
                .toArray();
    }

    private int position(Symbol variable) {
        return firstVariable + variables.numberOf(variable);
    }

    /** A memory with just the variables at some positions. */
    State memory(int[] state, int[] positions) {
        State memory = State.of(top, Map.of());
        for (int position : positions) {
            memory = with(memory, variables.get(position - firstVariable), state[position]);
        }
        return memory;
    }

    State memory(int[] state) {
        return memory(state, created.stream().mapToInt(this::position).toArray());
    }

    private State with(State memory, Symbol variable, int code) {
        if (code == 0) {
            return memory;
        }
        int number = (code >> 2) - 1;
        State set = memory.with(
                variable, (code & 2) != 0 ? values.get(number).value() : (Object) (long) (number >> 1 ^ -(number & 1)));
        return (code & 1) != 0 ? set.declaring(variable) : set;
    }

    /** The {@link Move#writes} that make a state agree with a memory, which was made from these positions. */
    int[] writes(State memory, int[] positions, int consumed) {
        List<Symbol> symbols = memory.symbols();
        int[] writes = new int[2 * (1 + positions.length + symbols.size())];
        int count = 0;
        writes[count++] = CONSUMED;
        writes[count++] = consumed;
        for (int position : positions) {
            if (!memory.has(variables.get(position - firstVariable))) {
                writes[count] = position;
                count += 2;
            }
        }
        for (Symbol variable : symbols) {
            created.add(variable);
            writes[count++] = position(variable);
            writes[count++] =
                    code(Objects.requireNonNull(memory.get(variable))) | (memory.isDeclared(variable) ? 1 : 0);
        }
        return Arrays.copyOf(writes, count);
    }

    /** 0 stands for no value. The lowest bit is left for whether the variable is declared, and the next says whether the value is kept here. */
    private int code(Object value) {
        if (Integers.isSmall(value) && -SMALL < Integers.toLong(value) && Integers.toLong(value) < SMALL) {
            int small = (int) Integers.toLong(value);
            return ((small << 1 ^ small >> (Integer.SIZE - 1)) + 1) << 2;
        }
        int known = values.size();
        int number = values.numberOf(new Typed(Values.typeOf(value), Values.canonical(value)));
        bytes += number < known ? 0 : BYTES_OF_ENTRY + Footprint.of(List.of(value));
        return (number + 1) << 2 | 2;
    }

    /** Leaves only what a final memory lists. */
    void end(int[] state, int ending) {
        Arrays.fill(state, 0, firstVariable, 0);
        state[ENDING] = ending;
        for (int i = 0; i < variables.size(); i++) {
            state[firstVariable + i] = variables.get(i).isTemporary() ? 0 : state[firstVariable + i];
        }
    }
}
