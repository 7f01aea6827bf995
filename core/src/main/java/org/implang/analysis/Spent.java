package org.implang.analysis;

import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Which operands of {@code x = a + b} are variables whose values nobody will see again, unless another holds them too. */
public record Spent(boolean left, boolean right) {
    /** The neighbours are the commands around it in its block, where nothing can stop a run between it and the next. */
    public static Spent of(@Nullable Command before, Command.Assign assign, @Nullable Command after) {
        if (!(assign.value() instanceof Expr.Operation pair) || pair.operands().size() != 2 || pair.holdsCall()) {
            return new Spent(false, false);
        }
        List<String> operands =
                List.of(name(pair.operands().getFirst()), name(pair.operands().getLast()));
        String target = name(assign.target());
        String next = "";
        // The next command replaces an operand, and cannot fail, if it copies what is sure to be an integer.
        if (after instanceof Command.Assign(Expr.Variable replaced, Expr.Variable copied, Span _)
                && !copied.name().equals(replaced.name())) {
            boolean integer = operands.contains(copied.name())
                    || copied.name().equals(target)
                    || (before instanceof Command.Assign(Expr.Variable saved, Expr.Variable from, Span _)
                            && saved.name().equals(copied.name())
                            && operands.contains(from.name()));
            next = integer ? replaced.name() : "";
        }
        List<String> replaced = List.of(target, next);
        return new Spent(
                !operands.getFirst().isEmpty() && replaced.contains(operands.getFirst()),
                !operands.getLast().isEmpty() && replaced.contains(operands.getLast()));
    }

    private static String name(Expr expr) {
        return expr instanceof Expr.Variable variable ? variable.name() : "";
    }
}
