/**
 * The first of the two steps that a proof rests on: from the resolved program to {@code assign}, {@code assume}, {@code assert},
 * {@code havoc} and choice. Whatever a run would check becomes an {@code assert}. A loop is cut at its head, and a call of a function
 * with a contract at that contract. What inference has {@linkplain org.implang.verify.translation.Proposal proposed} is asserted
 * before it is assumed, like any clause of the text.
 *
 * <p>Start at {@link org.implang.verify.translation.Statements}.
 */
@NullMarked
package org.implang.verify.translation;

import org.jspecify.annotations.NullMarked;
