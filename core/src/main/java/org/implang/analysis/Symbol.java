package org.implang.analysis;

import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** A variable of the top level or of one function, with what the text says of it. */
public final class Symbol {
    private final String name;
    private final @Nullable Type key;
    private final int index;

    /** The facts are those of the name, so a name's variables in {@code eoli} share the first one's. */
    private final Symbol facts;

    boolean declared;
    boolean indexLike;
    boolean tiny;

    /** The first read that no assignment is sure to have come before. */
    @Nullable
    Span exposedRead;

    @Nullable
    Span firstWrite;

    /** While the text is being read: whether every path so far has assigned it. Afterwards: whether every path to the end has. */
    boolean surelySet;

    Symbol(String name, @Nullable Type key, int index, @Nullable Symbol first) {
        this.name = name;
        this.key = key;
        this.index = index;
        this.facts = first == null ? this : first;
    }

    public String name() {
        return name;
    }

    /** The one type that it holds, where memory is keyed by name and type; otherwise null. */
    public @Nullable Type key() {
        return key;
    }

    /** Its position among the symbols of its scope. */
    public int index() {
        return index;
    }

    /** Whether some declaration, or a parameter's type, may fix its type. */
    public boolean mayBeDeclared() {
        return facts.declared;
    }

    /** Whether it is a term of an index, or of the bound of a loop over one. Such a value nearly always fits in 32 bits. */
    public boolean isIndexLike() {
        return facts.indexLike;
    }

    /** Whether some read of it may come before every write. */
    public boolean mayBeReadUnset() {
        return facts.exposedRead != null;
    }

    /** Whether the text writes nothing to its elements that could need more than 8 bits. */
    public boolean holdsTinyElements() {
        return facts.tiny;
    }

    @Override
    public String toString() {
        return name;
    }
}
