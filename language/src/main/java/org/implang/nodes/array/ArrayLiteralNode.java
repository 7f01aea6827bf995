package org.implang.nodes.array;

import static org.implang.values.integers.Integers.toLong;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;

/** {@code [a, b, c]}. It builds the cells itself, so that the compiler can see through a short-lived array. */
public final class ArrayLiteralNode extends ExpressionNode {
    /** The cells that have sufficed so far. */
    private enum Kind {
        UNSEEN,
        INTS,
        LONGS,
        BOOLEANS,
        ROWS,
        ANY
    }

    @Children
    private final ExpressionNode[] elements;

    @CompilationFinal
    private Kind kind = Kind.UNSEEN;

    /** The type of the first array of rows that it built. */
    @CompilationFinal
    private Type ofRows = Type.EMPTY_ARRAY;

    public ArrayLiteralNode(Span span, ExpressionNode[] elements) {
        super(span);
        this.elements = elements;
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        if (elements.length == 0) {
            return ImpArray.empty();
        }
        Object[] values = new Object[elements.length];
        int pending = MemoryLimit.mark(frame, this);
        for (int i = 0; i < values.length; i++) {
            values[i] = elements[i].execute(frame);
            MemoryLimit.keep(frame, this, values[i]);
        }
        MemoryLimit.reserve(
                frame,
                this,
                Footprint.ofCells(values[0] instanceof Boolean ? Type.BOOL_ARRAY : Type.INT_ARRAY, values.length));
        MemoryLimit.forget(frame, this, pending);
        return arrayOf(values);
    }

    public List<ExpressionNode> elements() {
        return List.of(elements);
    }

    /** The array of values that a parent has evaluated. */
    public ImpArray arrayOf(Object[] values) {
        Kind cells = kind;
        if (!fit(cells, values)) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            if (cells == Kind.UNSEEN && values[0] instanceof ImpArray) {
                ImpArray first = buildAny(values);
                ofRows = first.type();
                kind = Kind.ROWS;
                return first;
            }
            cells = widened(cells, values);
            kind = cells;
        }
        return cells == Kind.ANY ? buildAny(values) : build(cells, values);
    }

    @TruffleBoundary
    private ImpArray buildAny(Object[] values) {
        return call(() -> ImpArray.ofElements(List.of(values)));
    }

    private Kind widened(Kind from, Object[] values) {
        List<Kind> candidates =
                from == Kind.UNSEEN ? List.of(Kind.INTS, Kind.LONGS, Kind.BOOLEANS) : List.of(Kind.LONGS);
        return candidates.stream()
                .filter(cells -> from != Kind.BOOLEANS && from != Kind.ROWS && fit(cells, values))
                .findFirst()
                .orElse(Kind.ANY);
    }

    @ExplodeLoop
    private boolean fit(Kind cells, Object[] values) {
        boolean all = cells != Kind.UNSEEN;
        for (Object value : values) {
            if (cells == Kind.BOOLEANS) {
                all &= value instanceof Boolean;
            } else if (cells == Kind.ROWS) {
                all &= value instanceof ImpArray row && row.type() == ofRows.element();
            } else if (cells != Kind.ANY) {
                all &= Integers.isSmall(value) && (cells == Kind.LONGS || toLong(value) == (int) toLong(value));
            }
        }
        return all;
    }

    @ExplodeLoop
    private ImpArray build(Kind cells, Object[] values) {
        if (cells == Kind.ROWS) {
            ImpArray[] rows = new ImpArray[values.length];
            for (int i = 0; i < values.length; i++) {
                rows[i] = (ImpArray) values[i];
                retain(rows[i]);
            }
            return ImpArray.of(ofRows, rows);
        } else if (cells == Kind.INTS) {
            int[] ints = new int[values.length];
            for (int i = 0; i < values.length; i++) {
                ints[i] = (int) toLong(values[i]);
            }
            return ImpArray.of(ints);
        } else if (cells == Kind.LONGS) {
            long[] longs = new long[values.length];
            for (int i = 0; i < values.length; i++) {
                longs[i] = toLong(values[i]);
            }
            return ImpArray.of(longs);
        }
        boolean[] booleans = new boolean[values.length];
        for (int i = 0; i < values.length; i++) {
            booleans[i] = (boolean) values[i];
        }
        return ImpArray.of(booleans);
    }
}
