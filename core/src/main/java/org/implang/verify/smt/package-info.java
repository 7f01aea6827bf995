/** Formulas, and a conversation about them in SMT-LIB 2. Nothing here knows IMP. */
@NullMarked
package org.implang.verify.smt;

import org.jspecify.annotations.NullMarked;
