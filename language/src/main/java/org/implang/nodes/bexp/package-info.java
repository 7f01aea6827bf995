/** Truth values, comparisons and logic. */
@NullMarked
package org.implang.nodes.bexp;

import org.jspecify.annotations.NullMarked;
