/**
 * Turns a program of any dialect into one of the dialect {@code imp} with the same final memory. There is a small pass
 * for each rule in which a dialect's meaning differs. No Truffle here.
 */
@NullMarked
package org.implang.convert;

import org.jspecify.annotations.NullMarked;
