package org.implang.nodes.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.io.IOException;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.runtime.ImpContext;
import org.implang.runtime.Run;
import org.implang.syntax.Span;
import org.implang.values.Faults;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** {@code print a, "b"}. It evaluates all its items before it writes any. */
public final class PrintNode extends StatementNode {
    /** The line's items, with null for each that is an expression. */
    private final @Nullable String[] strings;

    @Children
    private final ExpressionNode[] expressions;

    public PrintNode(Span span, @Nullable String[] strings, ExpressionNode[] expressions) {
        super(span);
        this.strings = strings;
        this.expressions = expressions;
    }

    @Override
    @ExplodeLoop
    public void execute(VirtualFrame frame) {
        Object[] values = new Object[expressions.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = expressions[i].execute(frame);
        }
        print(Run.of(frame).context(), values);
    }

    @TruffleBoundary
    private void print(ImpContext context, Object[] values) {
        call(() -> write(context, values));
    }

    private int write(ImpContext context, Object[] values) {
        StringBuilder line = new StringBuilder();
        int next = 0;
        for (int i = 0; i < strings.length; i++) {
            line.append(i == 0 ? "" : " ").append(strings[i] != null ? strings[i] : Values.show(values[next++]));
        }
        byte[] bytes = line.append('\n').toString().getBytes(UTF_8);
        try {
            context.env().out().write(bytes);
        } catch (IOException failure) {
            throw Faults.unwritable(failure);
        }
        return bytes.length;
    }
}
