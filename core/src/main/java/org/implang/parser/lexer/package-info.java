/** From a text to tokens. {@link org.implang.parser.lexer.Tokens} is a grammar's position among them. */
@NullMarked
package org.implang.parser.lexer;

import org.jspecify.annotations.NullMarked;
