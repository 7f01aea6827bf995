/** The warnings: what parses, but will fail or may not mean what its writer thinks. */
@NullMarked
package org.implang.checks;

import org.jspecify.annotations.NullMarked;
