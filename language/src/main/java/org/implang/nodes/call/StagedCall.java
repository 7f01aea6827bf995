package org.implang.nodes.call;

import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.IntValueProfile;
import java.util.Objects;
import org.implang.nodes.profile.KindProfile;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Run;
import org.implang.runtime.Stage;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/**
 * Both ends of a call of a recursive function, whose arguments all go by the {@link Stage}. The target gets the run alone, in an array
 * that serves every such call. So nothing is allocated, and neither Truffle nor the callee tests the class of an argument.
 */
final class StagedCall {
    private static final int FIRST = ImpFunction.FIRST_ARGUMENT;

    /** The kinds of all the arguments are staged as one word, with so many bits for each. */
    private static final int BITS = 2;

    /** A big integer, a reference, or an argument beyond the stage. The whole array is then staged too. */
    private static final int OTHER = 0;

    private static final int INTEGER = 1;
    private static final int BOOLEAN = 2;
    private static final int ARRAY = 3;

    private final int parameters;
    private final IntValueProfile stagedKinds = IntValueProfile.create();

    /** The callee's end. */
    StagedCall(int parameters) {
        this.parameters = parameters;
    }

    /** The caller's end. The target is then to be called with the run {@linkplain Stage#alone alone}. */
    @ExplodeLoop
    static void send(Run run, Object[] arguments, KindProfile[] kinds) {
        int word = 0;
        boolean hasOther = kinds.length > Stage.PARAMETERS;
        for (int i = 0; i < Math.min(kinds.length, Stage.PARAMETERS); i++) {
            int kind = send(run, i, arguments[FIRST + i], kinds[i]);
            word |= kind << (BITS * i);
            hasOther |= kind == OTHER;
        }
        run.stageKinds(word);
        if (hasOther) {
            run.stageOthers(arguments);
        }
    }

    private static int send(Run run, int parameter, Object value, KindProfile kind) {
        if (kind.isStaged(value)) {
            return INTEGER;
        } else if (kind.isSmall(value)) {
            run.stageArgument(parameter, kind.toLong(value));
            return INTEGER;
        } else if (kind.isBoolean(value)) {
            run.stageArgument(parameter, (boolean) value ? 1 : 0);
            return BOOLEAN;
        } else if (kind.isArray(value)) {
            run.stageArray(parameter, (ImpArray) value);
            return ARRAY;
        }
        return OTHER;
    }

    /** The arguments as any other call has them, with the integers still staged. The compiler dissolves this array. */
    @ExplodeLoop
    @SuppressWarnings("NullAway") // a staged integer is null, and each reader asks its profile first
    Object[] receive(Run run) {
        int word = stagedKinds.profile(run.stagedKinds());
        Object[] arguments = new Object[FIRST + parameters];
        for (int i = 0; i < parameters; i++) {
            arguments[FIRST + i] =
                    receive(run, i, i < Stage.PARAMETERS ? (word >> (BITS * i)) & ((1 << BITS) - 1) : OTHER);
        }
        return arguments;
    }

    private static @Nullable Object receive(Run run, int parameter, int kind) {
        return switch (kind) {
            case INTEGER -> null;
            case BOOLEAN -> run.stagedArgument(parameter) != 0;
            case ARRAY -> run.stagedArray(parameter);
            default -> Objects.requireNonNull(run.stagedOthers())[FIRST + parameter];
        };
    }
}
