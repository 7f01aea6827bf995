/**
 * What makes loops fast. Nothing here changes what a program means: take it away, and the nodes in the other packages
 * would give the same results, slowly.
 */
@NullMarked
package org.implang.nodes.tuning;

import org.jspecify.annotations.NullMarked;
