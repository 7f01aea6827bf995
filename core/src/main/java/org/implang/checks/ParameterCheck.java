package org.implang.checks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Printer;
import org.implang.syntax.Role;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Warns where a program seems to expect that two names share one array, as they would in Python or Java. */
final class ParameterCheck {
    private final Program program;
    private final List<Diagnostic> found = new ArrayList<>();

    private ParameterCheck(Program program) {
        this.program = program;
    }

    static List<Diagnostic> warnings(Program program) {
        ParameterCheck pass = new ParameterCheck(program);
        if (!program.functions().isEmpty() && program.dialect() == Dialect.IMP) {
            Set<String> observable = pass.functionsThatPrintOrAssert();
            program.functions().forEach(function -> pass.lostWrites(function, observable.contains(function.name())));
        }
        if (!program.functions().isEmpty() || program.top().makesCalls()) {
            program.bodies().forEach(body -> Statement.walkExpressions(body, pass::aliases));
        }
        return pass.found;
    }

    private void aliases(Expression expr) {
        if (!(expr instanceof Expression.Call call)) {
            return;
        }
        Map<Symbol, List<Expression.Place>> earlier = new HashMap<>();
        for (Expression argument : call.arguments()) {
            if (argument instanceof Expression.Reference(Expression.Place place, Span span)) {
                List<Expression.Place> others = earlier.computeIfAbsent(place.symbol(), _ -> new ArrayList<>());
                if (others.stream().anyMatch(other -> surelyOverlap(place, other))) {
                    found.add(Diagnostic.warning(
                            "`" + text(place) + "` is passed twice to be changed, so one change overwrites the other",
                            "each parameter has a value of its own, and they are assigned back from left to right",
                            span));
                    return;
                }
                others.add(place);
            }
        }
    }

    /** Whether one of two places of a variable is the other, or a part of it. */
    private boolean surelyOverlap(Expression.Place one, Expression.Place other) {
        List<Expression> first = one.indices();
        List<Expression> second = other.indices();
        return IntStream.range(0, Math.min(first.size(), second.size()))
                .allMatch(i -> !first.get(i).holdsCall()
                        && first.get(i).placeless().equals(second.get(i).placeless()));
    }

    private String text(Expression expr) {
        return Unparser.text(expr, program.dialect(), Printer.WHOLE);
    }

    /** Those that do so themselves or through a call. A function of another text may, for all that is known. */
    private Set<String> functionsThatPrintOrAssert() {
        Map<String, List<String>> callers = new HashMap<>();
        Deque<String> pending = new ArrayDeque<>();
        for (Subprogram function : program.functions()) {
            Statement.walk(function.body(), command -> {
                if (command instanceof Statement.Print
                        || (command instanceof Statement.Assert it
                                && it.role() != Role.REQUIRES
                                && it.role() != Role.ENSURES)) {
                    pending.add(function.name());
                }
            });
            Statement.walkExpressions(function.body(), expr -> {
                if (expr instanceof Expression.Call call && program.function(call.name()) != null) {
                    callers.computeIfAbsent(call.name(), _ -> new ArrayList<>()).add(function.name());
                } else if (expr instanceof Expression.Call call && call.builtin() == null) {
                    pending.add(function.name());
                }
            });
        }
        Set<String> reached = new HashSet<>();
        while (!pending.isEmpty()) {
            String name = pending.pop();
            if (reached.add(name)) {
                pending.addAll(callers.getOrDefault(name, List.of()));
            }
        }
        return reached;
    }

    private void lostWrites(Subprogram function, boolean printsOrAsserts) {
        List<Signature.Parameter> parameters = function.signature().parameters();
        Uses uses = new Uses();
        Statement.walk(function.body(), command -> {
            if (command instanceof Statement.Assign assign && Uses.grows(assign)) {
                uses.grown.add(assign.target().symbol());
            }
        });
        uses.block(function.body(), null);
        boolean hasEffect = printsOrAsserts
                || function.returnsValue()
                || parameters.stream().anyMatch(Signature.Parameter::byReference);
        for (Signature.Parameter parameter : parameters) {
            Symbol symbol = Symbol.of(parameter);
            String name = parameter.name();
            Write write = uses.firstWrites.get(symbol);
            if (!parameter.byReference()
                    && write != null
                    && !uses.replaced.contains(symbol)
                    && !(hasEffect && uses.lastReads.getOrDefault(symbol, -1) >= write.seenFrom())) {
                found.add(Diagnostic.warning(
                        "nobody will see this write: `" + name + "` is a copy of the array that was passed",
                        "to change the caller's array, write `&" + name + "` in the header of `" + function.name()
                                + "`, and `&` before the argument",
                        write.span()));
            }
        }
    }

    /** @param seenFrom the offset from which a read may run after it: its end, or the start of the outermost loop around it */
    private record Write(Span span, int seenFrom) {}

    /** Where a function changes and reads each array. A read that only feeds the same array does not count. */
    private static final class Uses {
        final Map<Symbol, Write> firstWrites = new HashMap<>();
        final Map<Symbol, Integer> lastReads = new HashMap<>();

        /** The names that are given another value as a whole, and so may not hold their argument. */
        final Set<Symbol> replaced = new HashSet<>();

        /** The names whose length changes. For the others, reading it sees no write. */
        final Set<Symbol> grown = new HashSet<>();

        void block(List<Statement> commands, @Nullable Statement outermostLoop) {
            for (Statement command : commands) {
                // A read may come earlier in the text than the write that it sees, if a loop holds both.
                Statement loop = outermostLoop == null && command instanceof Statement.Loop ? command : outermostLoop;
                Write write = new Write(
                        command.span(),
                        loop == null ? command.span().end() : loop.span().start());

                Set<Symbol> written = new HashSet<>();
                for (Expression.Place target : command.targets()) {
                    Symbol name = target.symbol();
                    if (target instanceof Expression.Element
                            || (command instanceof Statement.Assign assign && grows(assign))) {
                        firstWrites.putIfAbsent(name, write);
                        written.add(name);
                    } else {
                        replaced.add(name);
                    }
                }
                command.expressions().forEach(expr -> read(expr, expr.holdsCall() ? Set.of() : written, write));
                command.blocks().forEach(inner -> block(inner, loop));
            }
        }

        private static boolean grows(Statement.Assign assign) {
            return assign.value() instanceof Expression.Concatenation chain
                    && chain.symbols().contains(assign.target().symbol());
        }

        private void read(Expression expr, Set<Symbol> ignored, Write command) {
            if (expr instanceof Expression.Reference(Expression.Element element, Span _)) {
                firstWrites.putIfAbsent(element.symbol(), command);
            }
            if (expr instanceof Expression.Variable variable && !ignored.contains(variable.symbol())) {
                lastReads.merge(variable.symbol(), variable.span().start(), Math::max);
            } else if (!(expr instanceof Expression.Length(Expression.Variable array, Span _)
                    && !grown.contains(array.symbol()))) {
                expr.parts().forEach(part -> read(part, ignored, command));
            }
        }
    }
}
