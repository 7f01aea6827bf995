package org.implang.values;

import org.implang.syntax.Type;

/** An array that can be read. The command line shows a context's arrays through this, without copying them. */
public interface Elements {
    Type type();

    int length();

    Object get(int index);
}
