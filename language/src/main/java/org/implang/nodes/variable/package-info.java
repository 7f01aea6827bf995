/** Reading, assigning and declaring variables. A variable is a frame slot, and the slot's tag is its type. */
@NullMarked
package org.implang.nodes.variable;

import org.jspecify.annotations.NullMarked;
