package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.translation.Cut;
import org.jspecify.annotations.Nullable;

/** What the text says about a cut. */
final class ProgramText {
    private static final int MOST_VARIABLES = 12;

    private ProgramText() {}

    static List<Statement.Loop> loops(Program program) {
        List<Statement.Loop> loops = new ArrayList<>();
        program.bodies()
                .forEach(body -> Statement.walk(body, statement -> {
                    if (statement instanceof Statement.Loop loop) {
                        loops.add(loop);
                    }
                }));
        return loops;
    }

    static Statement.@Nullable Loop loopAt(Program program, Cut cut) {
        return loops(program).stream()
                .filter(it -> cut.equals(new Cut(Cut.Kind.LOOP, it.span())))
                .findFirst()
                .orElse(null);
    }

    /** The variables that a reader could name, and that the program ever looks at. Those that the cut's own commands have come first. */
    static Cut.View relevant(Program program, Cut cut, Cut.View view) {
        Subprogram function = view.function();
        Set<Symbol> near = new HashSet<>();
        Set<Symbol> read = new HashSet<>(Set.of(Symbol.RESULT));
        List<Statement> body = program.scope(function).body();
        Statement.walk(
                body,
                command -> command.expressions().stream()
                        .filter(it -> !(it instanceof Expression.Variable
                                && command.targets().contains(it)))
                        .forEach(it -> (cut.span().contains(command.span()) ? near : read).addAll(it.symbols())));
        Set<Symbol> changed =
                function == null ? Set.of() : Statement.writes(body).keySet();
        Map<Symbol, Type> variables = new LinkedHashMap<>();
        view.variables().entrySet().stream()
                .filter(it -> {
                    Symbol name = it.getKey();
                    return name.is(Symbol.Kind.OLD)
                            ? cut.kind() != Cut.Kind.ENTRY && (function == null || changed.contains(name.plain()))
                            : (near.contains(name) || read.contains(name) || changed.contains(name))
                                    && name.isNamedInText();
                })
                .sorted(Comparator.comparing(it -> !near.contains(it.getKey())))
                .limit(MOST_VARIABLES)
                .forEach(it -> variables.put(it.getKey(), it.getValue()));
        return new Cut.View(
                function,
                variables,
                view.changing().stream()
                        .filter(variables::containsKey)
                        .sorted(Comparator.comparing(Symbol::label))
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    /** A variable for a quantifier, with a name that no other there has. */
    static Expression.Variable bound(Cut.View view, String... taken) {
        List<String> names = Stream.concat(view.variables().keySet().stream().map(Symbol::text), Stream.of(taken))
                .toList();
        return new Expression.Variable(Symbol.of(Formulas.unusedName("k", names), Symbol.Kind.BOUND), Span.NONE);
    }

    /** The integers that change at a cut. */
    static List<Expression> counters(Cut.View view) {
        return view.variables().entrySet().stream()
                .filter(it -> it.getValue() == Type.INT && view.changing().contains(it.getKey()))
                .map(it -> Formulas.variable(it.getKey()))
                .toList();
    }

    static Expression replaced(Expression whole, Expression part, Expression by) {
        return whole.rewrite(it -> it.equals(part) ? by : it);
    }
}
