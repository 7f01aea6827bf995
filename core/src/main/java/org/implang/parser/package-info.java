/** From a text to a syntax tree. {@link org.implang.parser.Parser} is the way in, and finds the dialect if none is given. */
@NullMarked
package org.implang.parser;

import org.jspecify.annotations.NullMarked;
