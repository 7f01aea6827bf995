package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.runtime.LineWriter;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.Run;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** {@code print a, "b"}. It evaluates all its items before it writes any. */
public final class PrintNode extends StatementNode {
    /** The line's items: the bytes of each string, and null for each expression. */
    @CompilationFinal(dimensions = 1)
    private final @Nullable Object[] strings;

    @Children
    private final ExpressionNode[] expressions;

    public PrintNode(Span span, @Nullable Object[] strings, ExpressionNode[] expressions) {
        super(span);
        this.strings = strings;
        this.expressions = expressions;
    }

    @Override
    @ExplodeLoop
    public void execute(VirtualFrame frame) {
        Object[] items = new Object[strings.length];
        int next = 0;
        int pending = MemoryLimit.mark(frame, this);
        for (int i = 0; i < items.length; i++) {
            Object string = strings[i];
            items[i] = string != null ? string : expressions[next++].execute(frame);
            MemoryLimit.keep(frame, this, items[i]);
        }
        MemoryLimit.forget(frame, this, pending);
        print(Run.of(frame).output(), items);
    }

    @TruffleBoundary
    private void print(LineWriter output, Object[] items) {
        TruffleSafepoint.poll(this);
        try {
            output.println(items, this);
            for (Object item : items) {
                Ownership.discard(item);
            }
        } catch (Fault fault) {
            throw error(fault);
        }
    }
}
