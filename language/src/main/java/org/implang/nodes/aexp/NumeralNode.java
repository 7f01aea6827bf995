package org.implang.nodes.aexp;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Span;

/** An integer that the text spells out. Compiled code boxes a small one afresh: where paths meet, as in {@code c ? 0 : x}, the compiler drops the boxes only if all are new. */
public class NumeralNode extends ExpressionNode {
    private final Object value;

    private NumeralNode(Span span, Object value) {
        super(span);
        this.value = value;
    }

    /** It is an {@code int} if it fits one. */
    public static NumeralNode of(Span span, Object integer) {
        if (!(integer instanceof Long small)) {
            return new NumeralNode(span, integer);
        }
        return small == small.intValue() ? new OfInt(span, small.intValue()) : new OfLong(span, small);
    }

    /** The same, but never an {@code int}. */
    public final NumeralNode widened() {
        return value instanceof Integer narrow ? new OfLong(span(), narrow) : this;
    }

    public final Object value() {
        return value;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return value;
    }

    private static final class OfInt extends NumeralNode {
        private final int unboxed;

        OfInt(Span span, int value) {
            super(span, value);
            this.unboxed = value;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return CompilerDirectives.inInterpreter() ? value() : (Object) unboxed;
        }

        @Override
        public int executeInt(VirtualFrame frame) {
            return unboxed;
        }
    }

    private static final class OfLong extends NumeralNode {
        private final long unboxed;

        OfLong(Span span, long value) {
            super(span, value);
            this.unboxed = value;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return CompilerDirectives.inInterpreter() ? value() : (Object) unboxed;
        }

        @Override
        public long executeLong(VirtualFrame frame) {
            return unboxed;
        }
    }
}
