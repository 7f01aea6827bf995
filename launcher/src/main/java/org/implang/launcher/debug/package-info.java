/** What stands between a debugger and Graal's server of the Debug Adapter Protocol. */
@NullMarked
package org.implang.launcher.debug;

import org.jspecify.annotations.NullMarked;
