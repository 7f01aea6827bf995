/** From a file's bytes to a text: its encoding, its odd characters, and the options on its first line. */
@NullMarked
package org.implang.parser.decoding;

import org.jspecify.annotations.NullMarked;
