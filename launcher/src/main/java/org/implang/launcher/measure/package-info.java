/** What {@code imp profile} and {@code imp bench} measure, and how they show it. */
@NullMarked
package org.implang.launcher.measure;

import org.jspecify.annotations.NullMarked;
