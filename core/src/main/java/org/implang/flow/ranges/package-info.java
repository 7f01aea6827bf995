/** The range analysis: which integers each variable can hold, and how many turns each loop can take. Start at {@link org.implang.flow.ranges.Ranges}. */
@NullMarked
package org.implang.flow.ranges;

import org.jspecify.annotations.NullMarked;
