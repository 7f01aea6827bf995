/** The results of an analysis as text, JSON, LaTeX and Graphviz. */
@NullMarked
package org.implang.analysis.report;

import org.jspecify.annotations.NullMarked;
