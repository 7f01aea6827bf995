/** The language as Truffle sees it: its registration, its options, and the way from a source to a call target. */
@NullMarked
package org.implang;

import org.jspecify.annotations.NullMarked;
