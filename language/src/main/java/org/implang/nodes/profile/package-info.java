/** Profiles in Truffle's sense: what a node remembers of its own past, so that it compiles to less. None can change a result. */
@NullMarked
package org.implang.nodes.profile;

import org.jspecify.annotations.NullMarked;
