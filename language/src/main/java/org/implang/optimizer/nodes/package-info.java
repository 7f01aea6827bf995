/** The nodes that the optimiser puts in the place of plain ones. Most keep the plain node, and fall back on it. */
@NullMarked
package org.implang.optimizer.nodes;

import org.jspecify.annotations.NullMarked;
