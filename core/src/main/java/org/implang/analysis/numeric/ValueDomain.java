package org.implang.analysis.numeric;

import java.util.List;

/** Which sets of integers an analysis can say that a variable lies in. */
public interface ValueDomain {
    /** The letters of its equations. */
    String name();

    /** The abstraction: its least set that holds all of a range which is not empty. */
    Range cover(Range range);

    /** In a lattice of finite height the join will do. */
    default Range widen(Range earlier, Range later) {
        return join(earlier, later);
    }

    default Range join(Range first, Range second) {
        return cover(first.join(second));
    }

    default boolean hasFiniteHeight() {
        return true;
    }

    /** One of its sets, other than that of all integers, as conditions of {@code imp}. */
    List<String> conditions(String subject, Range range);

    /** The same as the book writes it. */
    String text(String subject, Range range);
}
