/** Where explanations are written, and the pieces that every form of them uses: widths, colours and JSON. */
@NullMarked
package org.implang.explain.output;

import org.jspecify.annotations.NullMarked;
