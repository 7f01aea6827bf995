/** Making arrays, joining them, and reading and writing their elements. */
@NullMarked
package org.implang.nodes.array;

import org.jspecify.annotations.NullMarked;
