package org.implang.convert;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.faults.Faults;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Span;

/**
 * Refuses the programs that are sure to fail in {@code impure} where {@code imp} would carry on. Any program that
 * {@code impure} runs to its end means the same in {@code imp}.
 */
final class DeclaredOnce {
    private DeclaredOnce() {}

    /** Looks at the commands outside any block, since only those are sure to run. */
    static void check(List<Command> program) {
        Map<String, Command> declared = new HashMap<>();
        Set<String> perhapsDeclared = new HashSet<>();
        for (Command command : program) {
            Expr value = command instanceof Command.Assign || command instanceof Command.Declaration
                    ? command.expressions().getLast()
                    : null;
            if (value instanceof Expr.Variable whole && declared.get(whole.name()) instanceof Command.DeclareArray) {
                throw refusal(Faults.wholeArray(whole.name()).reason(), whole.span());
            } else if (command instanceof Command.Declaration declaration
                    && declared.put(declaration.variable().name(), command) != null) {
                throw refusal(
                        Faults.declaredTwice(declaration.variable().name()).reason(), command.span());
            } else if (command instanceof Command.Assign(Expr.Variable target, Expr _, Span span)
                    && !perhapsDeclared.contains(target.name())) {
                throw refusal("`" + target.name() + "` is not declared", span);
            }
            Command.walk(List.of(command), inner -> {
                if (inner instanceof Command.Declaration declaration) {
                    perhapsDeclared.add(declaration.variable().name());
                }
            });
        }
    }

    private static Unsayable refusal(String reason, Span span) {
        return new Unsayable("impure stops here, and imp would not: " + reason, "mend the program first", span);
    }
}
