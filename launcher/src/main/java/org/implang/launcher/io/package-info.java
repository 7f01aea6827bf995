/** The process's side of things: streams and terminals, reading programs, reporting problems, exit statuses. */
@NullMarked
package org.implang.launcher.io;

import org.jspecify.annotations.NullMarked;
