/** From the syntax tree to nodes, and from names to frame slots. The only code that knows both sides. */
@NullMarked
package org.implang.lowering;

import org.jspecify.annotations.NullMarked;
