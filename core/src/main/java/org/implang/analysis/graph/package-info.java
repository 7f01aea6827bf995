/** The labelled flow graph of the textbook, and what an analysis must say of itself to be shown on it. */
@NullMarked
package org.implang.analysis.graph;

import org.jspecify.annotations.NullMarked;
