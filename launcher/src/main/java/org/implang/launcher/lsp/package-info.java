/**
 * {@code imp lsp}. The messages are Gson's trees: a library's classes for the whole protocol would each have to be registered for reflection in the native image,
 * and the server uses a dozen.
 */
@NullMarked
package org.implang.launcher.lsp;

import org.jspecify.annotations.NullMarked;
