package org.implang.convert;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.parser.Parser;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;

/** The functions that a converted program needs, under names that it does not use. */
final class Helpers {
    private final Set<String> taken = new HashSet<>(Keywords.OF_IMP);

    /** The last number that was tried after each wanted name. */
    private final Map<String, Integer> suffixes = new HashMap<>();

    private final Map<String, Definition> made = new LinkedHashMap<>();

    Helpers(SyntaxTree program) {
        program.functions().forEach(function -> {
            taken.add(function.name());
            function.signature().parameters().forEach(it -> taken.add(it.name()));
        });
        program.bodies()
                .forEach(body -> Command.walkExpressions(body, expr -> {
                    if (expr instanceof Expr.Variable variable) {
                        taken.add(variable.name());
                    } else if (expr instanceof Expr.Call call) {
                        taken.add(call.name());
                    }
                }));
    }

    String fresh(String wanted) {
        String name = wanted;
        while (!taken.add(name)) {
            name = wanted + suffixes.merge(wanted, 2, (last, _) -> last + 1);
        }
        return name;
    }

    /** {@code rest} is the function's text after its name, in which {@code $} stands for that name. */
    Expr call(String name, String rest, Span span, Expr... arguments) {
        Definition function = made.computeIfAbsent(
                name,
                _ -> Parser.parse(("function $" + rest).replace("$", fresh(name)), Dialect.IMP)
                        .functions()
                        .getFirst());
        return new Expr.Call(function.name(), List.of(arguments), span);
    }

    Collection<Definition> all() {
        return made.values();
    }
}
