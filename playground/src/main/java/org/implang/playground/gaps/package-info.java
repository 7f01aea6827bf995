/** Stands in for the few methods of the JDK that the core uses and TeaVM lacks, so that the core need not know of the browser. */
@NullMarked
package org.implang.playground.gaps;

import org.jspecify.annotations.NullMarked;
