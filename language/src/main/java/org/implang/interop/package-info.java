/** Values and memories as hosts, other languages and tools see them, and the way in for theirs. */
@NullMarked
package org.implang.interop;

import org.jspecify.annotations.NullMarked;
