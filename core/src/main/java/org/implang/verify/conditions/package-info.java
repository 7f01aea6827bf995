/**
 * The second of the two steps that a proof rests on: from {@linkplain org.implang.verify.conditions.Command five commands} to
 * verification conditions. Nothing here knows IMP. Start at {@link org.implang.verify.conditions.Generator}.
 */
@NullMarked
package org.implang.verify.conditions;

import org.jspecify.annotations.NullMarked;
