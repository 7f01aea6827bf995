/** A recursive-descent grammar for each dialect, and the parts that they share. Start at {@link org.implang.parser.grammar.Grammar}. */
@NullMarked
package org.implang.parser.grammar;

import org.jspecify.annotations.NullMarked;
