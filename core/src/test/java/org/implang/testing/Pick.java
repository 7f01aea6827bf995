package org.implang.testing;

import java.util.Random;

public final class Pick {
    private Pick() {}

    public static <T> T any(Random random, T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
