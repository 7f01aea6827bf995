/** Abstract interpretation over the integers: one interpreter, and the domains that it can run on. */
@NullMarked
package org.implang.analysis.numeric;

import org.jspecify.annotations.NullMarked;
