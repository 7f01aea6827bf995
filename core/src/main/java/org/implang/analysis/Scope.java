package org.implang.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** The variables of the top level, or of one function. A function's parameters come first. */
public final class Scope {
    private final Map<String, Symbol> byName = new HashMap<>();
    private final List<Symbol> symbols = new ArrayList<>();
    private final @Nullable Definition function;
    private final boolean keyedByType;

    boolean makesCalls;
    boolean reads;
    boolean hasElements;
    boolean hasLoops;

    /** Whether some path gets to the end of the commands. */
    boolean runsOffEnd;

    Scope(@Nullable Definition function, Dialect dialect) {
        this.function = function;
        this.keyedByType = dialect.has(Rule.KEYED_BY_TYPE);
    }

    /** Null for the top level. */
    public @Nullable Definition function() {
        return function;
    }

    public List<Symbol> symbols() {
        return Collections.unmodifiableList(symbols);
    }

    public boolean makesCalls() {
        return makesCalls;
    }

    /** Null if the scope never names it. */
    public @Nullable Symbol find(String name) {
        return byName.get(name);
    }

    /** The symbol of a name that stands in this scope. The type counts only where memory is keyed by it. */
    public Symbol symbol(String name, Type type) {
        Symbol first = Objects.requireNonNull(byName.get(name), name);
        return keyedByType ? symbols.get(first.index() + Math.max(0, Type.KEYS.indexOf(type))) : first;
    }

    public Symbol symbol(String name) {
        return symbol(name, Type.INT);
    }

    /** The symbol under which a value is given from outside. A name that the text lacks gets one that belongs to no scope. */
    public Symbol ofInput(String name, Type type) {
        return byName.containsKey(name) ? symbol(name, type) : new Symbol(name, keyedByType ? type : null, -1, null);
    }

    Symbol enter(String name) {
        Symbol first = byName.get(name);
        if (first == null) {
            first = new Symbol(name, keyedByType ? Type.INT : null, symbols.size(), null);
            byName.put(name, first);
            symbols.add(first);
            for (int i = 1; keyedByType && i < Type.KEYS.size(); i++) {
                symbols.add(new Symbol(name, Type.KEYS.get(i), symbols.size(), first));
            }
        }
        return first;
    }
}
