/**
 * The self-optimising tree: the base classes and the roots here, and one construct a file in the packages below. A
 * node keeps the fast cases of its construct, and leaves the rest, errors included, to {@code org.implang.values}.
 */
@NullMarked
package org.implang.nodes;

import org.jspecify.annotations.NullMarked;
