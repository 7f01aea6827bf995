/** {@code imp verify}, and the two things that a proof needs from outside: a solver's process, and the fast interpreter. */
@NullMarked
package org.implang.launcher.verify;

import org.jspecify.annotations.NullMarked;
