/** The syntax tree that all dialects share, what each dialect chooses, and the printer. No Truffle here. */
@NullMarked
package org.implang.syntax;

import org.jspecify.annotations.NullMarked;
