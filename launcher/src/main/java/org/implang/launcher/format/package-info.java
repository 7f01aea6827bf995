/** Memories and syntax trees as text and as JSON. */
@NullMarked
package org.implang.launcher.format;

import org.jspecify.annotations.NullMarked;
