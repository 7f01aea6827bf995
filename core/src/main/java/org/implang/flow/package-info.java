/** Data-flow analysis: a {@link org.implang.flow.ControlFlowGraph}, a {@link org.implang.flow.Domain} of abstract values, and one solver for all. */
@NullMarked
package org.implang.flow;

import org.jspecify.annotations.NullMarked;
