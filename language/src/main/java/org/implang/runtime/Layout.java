package org.implang.runtime;

import java.util.List;
import org.implang.program.Program;
import org.implang.program.Scope;

/**
 * The frame of the top level, or of a function. Each symbol of the scope has the slot of its index, and further slots follow.
 *
 * @param stepsSlot the slot that counts the steps left, or -1 if they are not counted
 */
public record Layout(Program program, Scope scope, List<Variable> variables, int stepsSlot, int slots)
        implements FrameKind {}
