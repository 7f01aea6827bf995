/** Exact integers. One that fits 64 bits is an {@code Integer} or a {@code Long}, and any other a {@link org.implang.values.integers.BigInt}. */
@NullMarked
package org.implang.values.integers;

import org.jspecify.annotations.NullMarked;
