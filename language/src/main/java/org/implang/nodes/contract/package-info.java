/** What contracts need besides an assertion: quantifiers, and the measures of {@code decreases}. */
@NullMarked
package org.implang.nodes.contract;

import org.jspecify.annotations.NullMarked;
