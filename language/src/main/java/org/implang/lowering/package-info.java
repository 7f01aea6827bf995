/** From the resolved program to plain nodes, and from symbols to frame slots. Start at {@link org.implang.lowering.CommandLowering}. */
@NullMarked
package org.implang.lowering;

import org.jspecify.annotations.NullMarked;
