package org.implang.verify.translation;

import org.implang.verify.conditions.Command;

/** A point of the intermediate program, with the memory there. {@link Conditions#valuesAt} gives its values. */
public record Snapshot(Command mark, Memory memory) {}
