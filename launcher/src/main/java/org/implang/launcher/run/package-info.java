/** Running programs, through the polyglot API alone. */
@NullMarked
package org.implang.launcher.run;

import org.jspecify.annotations.NullMarked;
