/** JMH benchmarks of the polyglot API. */
@NullMarked
package org.implang.benchmarks;

import org.jspecify.annotations.NullMarked;
