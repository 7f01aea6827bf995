/** The small-step sequence in each of its forms, and the check of a student's. */
@NullMarked
package org.implang.explain.trace;

import org.jspecify.annotations.NullMarked;
