/**
 * From bytes to a syntax tree: one lexer, one expression parser, a small grammar of commands for each dialect, and the
 * detection that chooses among them. {@link org.implang.parser.Parser} is the way in. No Truffle here.
 */
@NullMarked
package org.implang.parser;

import org.jspecify.annotations.NullMarked;
