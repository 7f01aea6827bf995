/**
 * The analyses of a course, after Nielson, Nielson and Hankin's <i>Principles of Program Analysis</i>. Each is a {@link
 * org.implang.flow.Domain}, solved on the graph that the optimiser uses. {@link org.implang.analysis.Analyzer} lists them.
 */
@NullMarked
package org.implang.analysis;

import org.jspecify.annotations.NullMarked;
