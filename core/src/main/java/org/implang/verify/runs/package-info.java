/** Real runs of a program: those that show what may be invariant, and those that refute it. */
@NullMarked
package org.implang.verify.runs;

import org.jspecify.annotations.NullMarked;
