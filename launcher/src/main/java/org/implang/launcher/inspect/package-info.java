/** The commands that read a program and do not run it: {@code check}, {@code ast} and {@code convert}. */
@NullMarked
package org.implang.launcher.inspect;

import org.jspecify.annotations.NullMarked;
