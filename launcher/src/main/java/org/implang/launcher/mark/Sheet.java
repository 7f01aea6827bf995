package org.implang.launcher.mark;

/** One form of the results. It is given the marks in the order of the files. */
interface Sheet {
    void add(Mark mark);

    default void end() {}
}
