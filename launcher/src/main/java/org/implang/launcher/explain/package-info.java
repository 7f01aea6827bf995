/** The commands {@code trace} and {@code tree}, which choose among the forms in {@code org.implang.explain}. */
@NullMarked
package org.implang.launcher.explain;

import org.jspecify.annotations.NullMarked;
