/**
 * Proves that no run of a program fails, or finds one that does. {@link org.implang.verify.Verifier} says in which order things are tried.
 *
 * <p>"Proved" rests on {@code conditions}, {@code smt} and the solver alone. "Refuted" rests on the interpreter alone.
 */
@NullMarked
package org.implang.verify;

import org.jspecify.annotations.NullMarked;
