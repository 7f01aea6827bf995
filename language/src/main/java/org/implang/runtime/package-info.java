/** The state of a context and of a run: the memory, the frames that borrow it, the limits and the errors. */
@NullMarked
package org.implang.runtime;

import org.jspecify.annotations.NullMarked;
