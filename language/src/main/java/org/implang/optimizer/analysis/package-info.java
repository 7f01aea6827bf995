/** Patterns in the resolved program that the optimiser's passes look for. Nothing here knows of nodes. */
@NullMarked
package org.implang.optimizer.analysis;

import org.jspecify.annotations.NullMarked;
