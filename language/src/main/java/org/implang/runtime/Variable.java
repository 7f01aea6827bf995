package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** A slot of the frame of the top level or of a function, which is nearly always a symbol's. */
public final class Variable {
    private final @Nullable Symbol symbol;
    private final String name;
    private final int index;
    private final Life life;
    private final @Nullable Variable declaredFlag;
    private final boolean borrowed;

    /** Compiled code that missed a change of this still reads rightly, because reads go by the slot's tag. */
    @CompilationFinal
    private boolean wide;

    /** Where a variable belongs, which says who knows whether it is declared. */
    public enum Life {
        /** To the context's memory, through {@link TopLevel}. */
        LASTING,
        /** To a call. It is declared if it has a flag, and that is set. */
        LOCAL,
        /** To a call, as a parameter with a type. */
        ALWAYS_DECLARED
    }

    public Variable(Symbol symbol, int index, Life life, @Nullable Variable declaredFlag, boolean borrowed) {
        this.borrowed = borrowed;
        this.symbol = symbol;
        this.name = symbol.label();
        this.index = index;
        this.life = life;
        this.declaredFlag = declaredFlag;
    }

    /** A slot that the program does not see. */
    public Variable(int index) {
        this.symbol = null;
        this.name = "";
        this.index = index;
        this.life = Life.LOCAL;
        this.declaredFlag = null;
        this.borrowed = false;
        this.wide = true;
    }

    public String name() {
        return name;
    }

    /** See {@link Symbol#key}. */
    public @Nullable Type key() {
        return symbol == null ? null : symbol.key();
    }

    boolean isTemporary() {
        return symbol == null || symbol.isTemporary();
    }

    public int index() {
        return index;
    }

    public Life life() {
        return life;
    }

    public @Nullable Variable declaredFlag() {
        return declaredFlag;
    }

    /** Whether it is a parameter that the caller holds the value for, and that the function never releases. */
    public boolean isBorrowed() {
        return borrowed;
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
