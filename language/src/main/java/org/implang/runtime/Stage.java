package org.implang.runtime;

/**
 * Where small integers wait on their way into a call and out of it, since a box would have to be allocated. They are fields of the run itself, and no array, since compiled code would test an array for null and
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

    public final Staged stageResult(long value) {
        result = value;
        return Staged.INTEGER;
    }

    public final long stagedResult() {
        return result;
    }
}
