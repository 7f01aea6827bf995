/** {@code imp test}: each file is a {@link org.implang.launcher.mark.Submission}, and gets a {@link org.implang.launcher.mark.Mark}. */
@NullMarked
package org.implang.launcher.mark;

import org.jspecify.annotations.NullMarked;
