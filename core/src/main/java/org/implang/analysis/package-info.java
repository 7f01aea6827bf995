/** What the text of a program settles: its variables as symbols, facts about them and its loops, and warnings. Everything below reads these. */
@NullMarked
package org.implang.analysis;

import org.jspecify.annotations.NullMarked;
