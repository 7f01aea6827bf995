/** The commands that set no variable: sequences, {@code if}, {@code while}, {@code print} and the rest. */
@NullMarked
package org.implang.nodes.command;

import org.jspecify.annotations.NullMarked;
