/** What happens at a syntax error: guessing its cause, wording the cure, and going on to the next. */
@NullMarked
package org.implang.parser.hints;

import org.jspecify.annotations.NullMarked;
