/**
 * From a program to the formulas that say it cannot fail. The program is run on unknowns: each variable holds a term, and a path collects what is known.
 * What the run would check becomes a condition, "the path implies it". A loop is cut at its head, and a call of a function with a contract at that contract.
 *
 * <p>Start at {@link org.implang.verify.conditions.Statements}.
 */
@NullMarked
package org.implang.verify.conditions;

import org.jspecify.annotations.NullMarked;
