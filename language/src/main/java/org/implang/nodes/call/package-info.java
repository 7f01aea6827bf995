/** Functions: their roots, and calls to them. {@link org.implang.runtime.ImpFunction} states the calling convention. */
@NullMarked
package org.implang.nodes.call;

import org.jspecify.annotations.NullMarked;
