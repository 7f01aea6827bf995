package org.implang.program;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** The top level or one function: its statements, and its variables with what the text settles about each. */
public final class Scope {
    private final Map<Symbol, Usage> usages = new LinkedHashMap<>();
    private final @Nullable Subprogram function;
    private final List<Statement> body;
    private final boolean keyedByType;

    boolean makesCalls;
    boolean readsInput;
    boolean hasLoops;
    boolean chooses;
    boolean interleaves;
    boolean runsOffEnd;

    /** Where a variable is first read and written. {@link DefiniteAssignment} fills it in. */
    public static final class Usage {
        private final int index;
        boolean isTypedParameter;
        boolean hasDeclaration;
        boolean isSurelySet;

        @Nullable
        Span exposedRead;

        @Nullable
        Span firstWrite;

        private Usage(int index) {
            this.index = index;
        }

        /** Whether some declaration, or a parameter's type, may fix its type. */
        public boolean mayBeDeclared() {
            return isTypedParameter || hasDeclaration;
        }

        /** Whether a command declares it, which may give even a parameter another type. */
        public boolean hasDeclaration() {
            return hasDeclaration;
        }

        /** Whether every path to the end assigns it. */
        public boolean isSurelySet() {
            return isSurelySet;
        }

        /** The first read that no assignment is sure to have come before. */
        public @Nullable Span exposedRead() {
            return exposedRead;
        }

        public @Nullable Span firstWrite() {
            return firstWrite;
        }
    }

    Scope(@Nullable Subprogram function, List<Statement> body, Dialect dialect) {
        this.function = function;
        this.body = body;
        this.keyedByType = dialect.has(Dialect.Rule.KEYED_BY_TYPE);
    }

    /** Null for the top level. */
    public @Nullable Subprogram function() {
        return function;
    }

    public List<Statement> body() {
        return body;
    }

    /** In the order in which a run would meet them. A function's parameters come first. */
    public Set<Symbol> symbols() {
        return Collections.unmodifiableSet(usages.keySet());
    }

    public boolean has(String name) {
        return usages.containsKey(Symbol.variable(name));
    }

    public Usage usage(Symbol symbol) {
        return Objects.requireNonNull(usages.get(symbol), symbol.name());
    }

    /** A symbol's position among the {@link #symbols}. */
    public int index(Symbol symbol) {
        return usage(symbol).index;
    }

    /** The variable in which a symbol keeps a value of this type. That is the symbol itself, unless memory is keyed by type. */
    public Symbol holder(Symbol symbol, Type type) {
        return keyedByType ? symbol.keyed(Type.KEYS.contains(type) ? type : Type.INT) : symbol;
    }

    public boolean makesCalls() {
        return makesCalls;
    }

    public boolean hasLoops() {
        return hasLoops;
    }

    /** Whether it has a {@code par}. */
    public boolean interleaves() {
        return interleaves;
    }

    /** Whether some path gets to the end of the statements. */
    public boolean runsOffEnd() {
        return runsOffEnd;
    }

    Usage enter(Symbol symbol) {
        Usage usage = usages.get(symbol);
        if (usage == null) {
            usage = new Usage(usages.size());
            usages.put(symbol, usage);
        }
        return usage;
    }
}
