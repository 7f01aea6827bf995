/** The wording of run-time errors, and of the limits that they name. */
@NullMarked
package org.implang.faults;

import org.jspecify.annotations.NullMarked;
