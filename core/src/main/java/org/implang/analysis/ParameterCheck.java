package org.implang.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Printer;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Warns where a program seems to expect that two names share one array, as they would in Python or Java. */
final class ParameterCheck {
    private final Analysis analysis;
    private final List<Diagnostic> found = new ArrayList<>();

    private ParameterCheck(Analysis analysis) {
        this.analysis = analysis;
    }

    static List<Diagnostic> warnings(Analysis analysis) {
        ParameterCheck pass = new ParameterCheck(analysis);
        if (!analysis.functions().isEmpty() && analysis.dialect() == Dialect.IMP) {
            Set<String> observable = pass.functionsThatPrintOrAssert();
            analysis.program()
                    .functions()
                    .forEach(function -> pass.lostWrites(function, observable.contains(function.name())));
        }
        if (!analysis.functions().isEmpty() || analysis.top().makesCalls()) {
            analysis.program().bodies().forEach(body -> Command.walkExpressions(body, pass::aliases));
        }
        return pass.found;
    }

    private void aliases(Expr expr) {
        if (!(expr instanceof Expr.Call call)) {
            return;
        }
        Map<String, List<Expr.Place>> earlier = new HashMap<>();
        for (Expr argument : call.arguments()) {
            if (argument instanceof Expr.Reference(Expr.Place place, Span span)) {
                List<Expr.Place> others =
                        earlier.computeIfAbsent(place.variable().name(), _ -> new ArrayList<>());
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
    private boolean surelyOverlap(Expr.Place one, Expr.Place other) {
        List<Expr> first = one.indices();
        List<Expr> second = other.indices();
        return IntStream.range(0, Math.min(first.size(), second.size()))
                .allMatch(i -> !first.get(i).holdsCall() && text(first.get(i)).equals(text(second.get(i))));
    }

    private String text(Expr expr) {
        return new Printer(analysis.dialect()).expression(expr, Printer.WHOLE);
    }

    /** Those that do so themselves or through a call. A function of another text may, for all that is known. */
    private Set<String> functionsThatPrintOrAssert() {
        Map<String, List<String>> callers = new HashMap<>();
        Deque<String> pending = new ArrayDeque<>();
        for (Definition function : analysis.program().functions()) {
            Command.walk(function.written(), command -> {
                if (command instanceof Command.Print || command instanceof Command.Assert) {
                    pending.add(function.name());
                }
            });
            Command.walkExpressions(function.written(), expr -> {
                if (expr instanceof Expr.Call call && analysis.functions().containsKey(call.name())) {
                    callers.computeIfAbsent(call.name(), _ -> new ArrayList<>()).add(function.name());
                } else if (expr instanceof Expr.Call call && Builtin.named(call.name()) == null) {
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

    private void lostWrites(Definition function, boolean printsOrAsserts) {
        List<Signature.Parameter> parameters = function.signature().parameters();
        Uses uses = new Uses();
        Command.walk(function.written(), command -> {
            if (command instanceof Command.Assign assign && Uses.grows(assign)) {
                uses.grown.add(assign.target().variable().name());
            }
        });
        uses.block(function.written(), null);
        boolean hasEffect =
                printsOrAsserts || uses.returnsValue || parameters.stream().anyMatch(Signature.Parameter::byReference);
        for (Signature.Parameter parameter : parameters) {
            String name = parameter.name();
            Write write = uses.firstWrites.get(name);
            if (!parameter.byReference()
                    && write != null
                    && !uses.replaced.contains(name)
                    && !(hasEffect && uses.lastReads.getOrDefault(name, -1) >= write.seenFrom())) {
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
        final Map<String, Write> firstWrites = new HashMap<>();
        final Map<String, Integer> lastReads = new HashMap<>();

        /** The names that are given another value as a whole, and so may not hold their argument. */
        final Set<String> replaced = new HashSet<>();

        /** The names whose length changes. For the others, reading it sees no write. */
        final Set<String> grown = new HashSet<>();

        boolean returnsValue;

        void block(List<Command> commands, @Nullable Command outermostLoop) {
            for (Command command : commands) {
                // A read may come earlier in the text than the write that it sees, if a loop holds both.
                Command loop = outermostLoop == null && command instanceof Command.Loop ? command : outermostLoop;
                Write write = new Write(
                        command.span(),
                        loop == null ? command.span().end() : loop.span().start());
                returnsValue |= command instanceof Command.Return exit && exit.value() != null;
                Set<String> written = new HashSet<>();
                for (Expr.Place target :
                        command instanceof Command.Simple simple ? simple.targets() : List.<Expr.Place>of()) {
                    String name = target.variable().name();
                    if (target instanceof Expr.Element || (command instanceof Command.Assign assign && grows(assign))) {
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

        private static boolean grows(Command.Assign assign) {
            return assign.value() instanceof Expr.Operation chain
                    && chain.level() == Level.CONCATENATION
                    && chain.names().contains(assign.target().variable().name());
        }

        private void read(Expr expr, Set<String> ignored, Write command) {
            if (expr instanceof Expr.Reference(Expr.Element element, Span _)) {
                firstWrites.putIfAbsent(element.variable().name(), command);
            }
            if (expr instanceof Expr.Variable variable && !ignored.contains(variable.name())) {
                lastReads.merge(variable.name(), variable.span().start(), Math::max);
            } else if (!(expr instanceof Expr.Length(Expr.Variable array, Span _) && !grown.contains(array.name()))) {
                expr.parts().forEach(part -> read(part, ignored, command));
            }
        }
    }
}
