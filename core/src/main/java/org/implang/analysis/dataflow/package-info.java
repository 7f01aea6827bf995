/** The four classical data-flow analyses, each by its kill and gen sets. */
@NullMarked
package org.implang.analysis.dataflow;

import org.jspecify.annotations.NullMarked;
