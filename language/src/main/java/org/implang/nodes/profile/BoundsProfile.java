package org.implang.nodes.profile;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import org.implang.values.ImpArray;

/** A bounds check that is Java's own, and so is made only once, for as long as the arrays it sees have no spare cells. */
public final class BoundsProfile {
    @CompilationFinal
    private boolean sawSpareCells;

    public boolean contain(ImpArray array, int capacity, long index) {
        int length = capacity;
        if (sawSpareCells) {
            length = array.length();
        } else if (array.length() != capacity) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            sawSpareCells = true;
            length = array.length();
        }
        return isBelow(index, length);
    }

    public static boolean isBelow(long index, int length) {
        int position = (int) index;
        return position == index && Integer.compareUnsigned(position, length) < 0;
    }
}
