package org.implang.analysis.graph;

import java.util.List;
import org.implang.flow.Domain;
import org.jspecify.annotations.Nullable;

/** An analysis of one {@link FlowGraph}: a domain, and how its values are written. */
public interface Analysis<V> extends Domain<V> {
    /** Deeper loops go on from what they had, or each level would multiply the rounds. */
    int DEEPEST_AFRESH = 5;

    /** The parts of the equations that are its own. */
    record Equations(String name, String join, String start) {}

    default boolean isBackward() {
        return false;
    }

    /** The value at the start, or for a backward analysis, at the end. */
    V start();

    /** A value as JSON lists it. Null is that of a place which cannot be reached, and the offset says which variables are in view. */
    List<String> items(@Nullable V value, int offset);

    /** The same as a table shows it. */
    String text(@Nullable V value, int offset);

    Equations equations();

    /** What a block makes of a value, as the right side of its equation. */
    String applied(Block block, String value);

    /** Both as text, if it has them. */
    default List<String> killAndGen(Block block) {
        return List.of();
    }

    /** Whether it may have to widen and narrow. */
    default boolean widens() {
        return false;
    }

    @Override
    default int deepestAfresh() {
        return DEEPEST_AFRESH;
    }
}
