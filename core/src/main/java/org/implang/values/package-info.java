/**
 * The values that the Truffle nodes and the rules of the semantics share: above all arrays, and who holds them.
 *
 * <p>A value is a {@code Boolean}, an {@link org.implang.values.ImpArray} or an integer. An integer is a {@code Long},
 * or a {@link org.implang.values.integers.BigInt} if it needs more than 64 bits. The nodes also pass {@code Integer}s around.
 */
@NullMarked
package org.implang.values;

import org.jspecify.annotations.NullMarked;
