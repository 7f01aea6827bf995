/** Instruments for the command line. Their services are JDK interfaces, so a caller needs no class of this module. */
@NullMarked
package org.implang.tools;

import org.jspecify.annotations.NullMarked;
