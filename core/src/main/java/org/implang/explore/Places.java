package org.implang.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.implang.program.Derived;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.semantics.Configuration;
import org.implang.semantics.Control;
import org.implang.semantics.Remaining;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.values.Footprint;

/** Numbers the places at which a branch can stand: all of a configuration but the top level's memory. 0 is for a branch that does not run. */
final class Places {
    private static final int BYTES_OF_PLACE = 600;

    /**
     * @param configuration has a memory only if it is inside a call
     * @param footprint the positions of all the variables that its next move can read, change or end
     * @param isUnnoticed whether its one move is made at once, as a part of the move before
     * @param branches at a {@code par}, the position and the first place of each branch, in turn
     */
    @SuppressWarnings("ArrayRecordComponent") // places are compared by their numbers
    record Place(
            Configuration configuration,
            int[] footprint,
            boolean isUninterruptible,
            boolean isUnnoticed,
            int[] branches) {}

    private final Map<Configuration, Integer> numbers = new HashMap<>();
    private final List<Place> places = new ArrayList<>();
    private final SmallStep rules;
    private final Layout layout;
    private final State empty;
    private long bytes;

    Places(Setting setting, SmallStep rules, Layout layout) {
        this.rules = rules;
        this.layout = layout;
        this.empty = State.of(setting.program().top(), Map.of());
    }

    Place get(int number) {
        return places.get(number - 1);
    }

    long bytes() {
        return bytes;
    }

    int numberOf(Control control) {
        return control.remaining() == null ? 0 : intern(new Configuration(control, empty, 0, 0, null));
    }

    int numberOf(Configuration configuration) {
        return configuration.caller() == null ? numberOf(configuration.control()) : intern(configuration);
    }

    private int intern(Configuration configuration) {
        Integer known = numbers.get(configuration);
        if (known != null) {
            return known;
        }
        Control control = configuration.top().control();
        List<Control> own = control.branches();
        int[] branches = new int[2 * own.size()];
        for (int i = 0; i < own.size(); i++) {
            branches[2 * i] = Layout.BRANCHES + control.numberOf(i);
            branches[2 * i + 1] = numberOf(own.get(i));
        }
        places.add(new Place(
                configuration,
                layout.positions(footprint(Objects.requireNonNull(control.remaining()))),
                control.isUninterruptible(),
                own.isEmpty() && !control.isUninterruptible() && rules.isUnnoticed(control),
                branches));
        bytes += BYTES_OF_PLACE + Footprint.of(configuration.state().values().values());
        numbers.put(configuration, places.size());
        return places.size();
    }

    private static Set<Symbol> footprint(Remaining remaining) {
        Set<Symbol> symbols = new LinkedHashSet<>(remaining.locals());
        Statement first = remaining.first();
        SmallStep.operandsOf(first).forEach(it -> symbols.addAll(it.symbols()));
        first.targets().forEach(it -> symbols.add(it.symbol()));
        List<Statement> whole = new ArrayList<>(first instanceof Derived.Atomic ? List.of(first) : List.of());
        if (first instanceof Derived.Count loop) {
            symbols.add(loop.counter().symbol());
        }
        for (Remaining at = remaining; at != null && at.isInAtomic(); at = at.rest()) {
            whole.add(at.first());
        }
        Statement.walk(whole, statement -> statement.expressions().forEach(it -> symbols.addAll(it.symbols())));
        return symbols;
    }
}
