/** The REPL: where lines come from, how they become entries, and what is done with each. */
@NullMarked
package org.implang.launcher.repl;

import org.jspecify.annotations.NullMarked;
