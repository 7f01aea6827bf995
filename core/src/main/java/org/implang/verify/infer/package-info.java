/**
 * Finds invariants by guessing and checking. Guesses come from the states of real runs, from the program's own formulas, and from Horn clauses.
 * None of that needs to be right: only the guesses that the solver shows to be inductive are kept.
 */
@NullMarked
package org.implang.verify.infer;

import org.jspecify.annotations.NullMarked;
