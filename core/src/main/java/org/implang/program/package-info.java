/**
 * What a text means. The {@link org.implang.program.Resolver} makes it from the syntax tree, once: names are symbols, operators are
 * grouped, and derived commands and contracts are expanded. Whatever runs, explains, analyses or proves a program reads this.
 */
@NullMarked
package org.implang.program;

import org.jspecify.annotations.NullMarked;
