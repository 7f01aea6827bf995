/** Programs that embed IMP. */
@NullMarked
package org.implang.examples;

import org.jspecify.annotations.NullMarked;
