/** The commands {@code trace}, {@code tree} and {@code explore}, which run a program by the rules. */
@NullMarked
package org.implang.launcher.explain;

import org.jspecify.annotations.NullMarked;
