/**
 * Weakest preconditions on the program's own formulas, and proof outlines made of them. No verdict rests on this package: an outline only
 * shows a proof that has been checked in the usual way.
 */
@NullMarked
package org.implang.verify.outline;

import org.jspecify.annotations.NullMarked;
