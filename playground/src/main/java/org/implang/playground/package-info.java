/** What the page asks of the core. Text goes in, and JSON comes out. */
@NullMarked
package org.implang.playground;

import org.jspecify.annotations.NullMarked;
