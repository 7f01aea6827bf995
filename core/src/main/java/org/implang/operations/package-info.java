/** What the operators and {@code read} do to values, errors included. The nodes and the rules both come here, so they cannot disagree. */
@NullMarked
package org.implang.operations;

import org.jspecify.annotations.NullMarked;
