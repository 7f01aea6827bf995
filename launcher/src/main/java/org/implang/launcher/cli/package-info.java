/** The command line as a model: its commands, their flags, and two ways to read it. */
@NullMarked
package org.implang.launcher.cli;

import org.jspecify.annotations.NullMarked;
