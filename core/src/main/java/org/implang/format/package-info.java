/** Lays a text out. It changes nothing but the white space between tokens and comments, so every spelling stays. */
@NullMarked
package org.implang.format;

import org.jspecify.annotations.NullMarked;
