/**
 * The small-step and big-step rules, run on the resolved program. They are slow and explain themselves; the nodes are fast
 * and do not. The tests check each against the other. No Truffle here.
 */
@NullMarked
package org.implang.semantics;

import org.jspecify.annotations.NullMarked;
