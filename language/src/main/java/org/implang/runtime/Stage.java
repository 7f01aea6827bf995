package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/**
 * Where arguments and results wait on their way into a call and out of it, since a box or an array would have to be allocated. They are fields of the run itself, and no array, since compiled code would test an array for null and
 * for its length at each call.
 */
public abstract sealed class Stage permits Run {
    /** So many parameters of a function have a place here. */
    public static final int PARAMETERS = 8;

    private long first;
    private long second;
    private long third;
    private long fourth;
    private long fifth;
    private long sixth;
    private long seventh;
    private long eighth;
    private long result;

    private @Nullable ImpArray firstArray;
    private @Nullable ImpArray secondArray;
    private @Nullable ImpArray thirdArray;
    private @Nullable ImpArray fourthArray;
    private @Nullable ImpArray fifthArray;
    private @Nullable ImpArray sixthArray;
    private @Nullable ImpArray seventhArray;
    private @Nullable ImpArray eighthArray;

    private int kinds;
    private Object @Nullable [] others;

    @CompilationFinal(dimensions = 1)
    private final Object[] alone = {this};

    Stage() {}

    public final void stageArgument(int parameter, long value) {
        switch (parameter) {
            case 0 -> first = value;
            case 1 -> second = value;
            case 2 -> third = value;
            case 3 -> fourth = value;
            case 4 -> fifth = value;
            case 5 -> sixth = value;
            case 6 -> seventh = value;
            default -> eighth = value;
        }
    }

    public final long stagedArgument(int parameter) {
        return switch (parameter) {
            case 0 -> first;
            case 1 -> second;
            case 2 -> third;
            case 3 -> fourth;
            case 4 -> fifth;
            case 5 -> sixth;
            case 6 -> seventh;
            default -> eighth;
        };
    }

    /** Most recursions pass their arrays on as they are, and storing a reference is slow. */
    @SuppressWarnings("ReferenceEquality")
    public final void stageArray(int parameter, ImpArray array) {
        if (stagedArray(parameter) == array) {
            return;
        }
        switch (parameter) {
            case 0 -> firstArray = array;
            case 1 -> secondArray = array;
            case 2 -> thirdArray = array;
            case 3 -> fourthArray = array;
            case 4 -> fifthArray = array;
            case 5 -> sixthArray = array;
            case 6 -> seventhArray = array;
            default -> eighthArray = array;
        }
    }

    public final @Nullable ImpArray stagedArray(int parameter) {
        return switch (parameter) {
            case 0 -> firstArray;
            case 1 -> secondArray;
            case 2 -> thirdArray;
            case 3 -> fourthArray;
            case 4 -> fifthArray;
            case 5 -> sixthArray;
            case 6 -> seventhArray;
            default -> eighthArray;
        };
    }

    public final void stageKinds(int word) {
        kinds = word;
    }

    public final int stagedKinds() {
        return kinds;
    }

    public final void stageOthers(Object[] arguments) {
        others = arguments;
    }

    public final Object @Nullable [] stagedOthers() {
        return others;
    }

    /** An array of nothing but the run, for a call whose arguments are all staged. */
    public final Object[] alone() {
        return alone;
    }

    public final Staged stageResult(long value) {
        result = value;
        return Staged.INTEGER;
    }

    public final long stagedResult() {
        return result;
    }
}
