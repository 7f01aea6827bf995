/** The command line: its arguments, and a class for each command. */
@NullMarked
package org.implang.launcher;

import org.jspecify.annotations.NullMarked;
