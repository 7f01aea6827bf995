/**
 * Arithmetic. Each operator starts on {@code int}, moves to {@code long} at its first overflow, and to any value at the
 * second. Even then it gives a {@code long} whenever the result fits one.
 */
@NullMarked
package org.implang.nodes.aexp;

import org.jspecify.annotations.NullMarked;
