/** What traces and derivation trees share: the program that they explain, and the notations that they are written in. */
@NullMarked
package org.implang.explain;

import org.jspecify.annotations.NullMarked;
