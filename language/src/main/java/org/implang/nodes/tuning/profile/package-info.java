/** What a node remembers of its past, so that it compiles to less. Each class gives the same result whatever it remembers. */
@NullMarked
package org.implang.nodes.tuning.profile;

import org.jspecify.annotations.NullMarked;
