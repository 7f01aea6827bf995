/** What makes programs fast, and never changes what they mean. {@link org.implang.optimizer.Passes} lists the passes; {@code --no-optimize} runs none. */
@NullMarked
package org.implang.optimizer;

import org.jspecify.annotations.NullMarked;
