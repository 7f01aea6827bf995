/**
 * Proves that no run of a program fails, or finds one that does. {@link org.implang.verify.Verifier} says in which order things are tried.
 *
 * <p>"Proved" comes from {@link org.implang.verify.Proof} alone, which rests on {@code translation}, {@code conditions} and the solver
 * behind {@code smt}. "Refuted" rests on the interpreter alone. The other packages only propose.
 */
@NullMarked
package org.implang.verify;

import org.jspecify.annotations.NullMarked;
