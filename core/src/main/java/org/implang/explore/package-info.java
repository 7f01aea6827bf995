/**
 * A small model checker. {@link org.implang.explore.ProgramSpace} has the small-step rules give the successors of a state, {@link
 * org.implang.explore.Search} knows only vectors of integers, and {@link org.implang.explore.Exploration} makes outcomes of what it finds.
 */
@NullMarked
package org.implang.explore;

import org.jspecify.annotations.NullMarked;
