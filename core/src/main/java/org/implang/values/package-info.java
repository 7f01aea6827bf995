/**
 * Values, what the operators do to them, and what can go wrong: the one definition that the Truffle nodes and the
 * rules of the semantics both use. No Truffle here.
 *
 * <p>A value is a {@code Boolean}, an {@link org.implang.values.ImpArray} or an integer. An integer is a {@code Long},
 * or a {@link org.implang.values.BigInt} if it needs more than 64 bits. The nodes also pass {@code Integer}s around.
 */
@NullMarked
package org.implang.values;

import org.jspecify.annotations.NullMarked;
