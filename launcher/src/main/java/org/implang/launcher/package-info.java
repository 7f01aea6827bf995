/** The entry point. Each job of the command line has a package below. */
@NullMarked
package org.implang.launcher;

import org.jspecify.annotations.NullMarked;
