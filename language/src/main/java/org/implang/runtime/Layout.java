package org.implang.runtime;

import java.util.List;

/**
 * What a run needs to know of its program.
 *
 * @param stepsSlot the slot that counts the steps left, or -1 if they are not counted
 * @param alsoWhile see {@link org.implang.syntax.Program#alsoWhile}
 */
public record Layout(List<Variable> variables, int stepsSlot, boolean alsoWhile) {}
