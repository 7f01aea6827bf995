/** The big-step derivation in each of its forms, and how it is cut to fit a page. */
@NullMarked
package org.implang.explain.tree;

import org.jspecify.annotations.NullMarked;
