/**
 * The step limit. These nodes are in the tree only when the limit is on. The steps left are a frame slot, and so a
 * register in a compiled loop.
 */
@NullMarked
package org.implang.nodes.steps;

import org.jspecify.annotations.NullMarked;
