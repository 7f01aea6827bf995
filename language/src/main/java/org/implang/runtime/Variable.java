package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** A variable of one program. Its index is its slot in the program's frame. */
public final class Variable {
    private final String name;
    private final @Nullable Type type;
    private final int index;

    /** Compiled code that missed a change of this still reads rightly, because reads go by the slot's tag. */
    @CompilationFinal
    private boolean wide;

    /**
     * Makes a variable.
     *
     * @param type the one type that it holds, where memory is keyed by name and type; otherwise null
     * @param wide see {@link #isWide}
     */
    public Variable(String name, @Nullable Type type, int index, boolean wide) {
        this.name = name;
        this.type = type;
        this.index = index;
        this.wide = wide;
    }

    public String name() {
        return name;
    }

    public @Nullable Type type() {
        return type;
    }

    public int index() {
        return index;
    }

    /** Whether it stores even a small integer in 64 bits. All its writes agree, so that its tag is steady in a loop. */
    public boolean isWide() {
        return wide;
    }

    public void widen() {
        CompilerDirectives.transferToInterpreterAndInvalidate();
        wide = true;
    }
}
