package org.implang.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Contract;
import org.implang.syntax.Definition;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Span;
import org.implang.values.Calls;
import org.implang.values.Fault;
import org.implang.values.Faults;
import org.jspecify.annotations.Nullable;

/** Warns of names that nothing gives a meaning, and of calls that cannot work. */
final class NameCheck {
    /** Comparing every name with every other is quadratic. */
    private static final int MOST_UNASSIGNED = 200;

    private final Analysis analysis;
    private final List<Diagnostic> found = new ArrayList<>();

    private NameCheck(Analysis analysis) {
        this.analysis = analysis;
    }

    static List<Diagnostic> warnings(Analysis analysis) {
        NameCheck pass = new NameCheck(analysis);
        pass.variables(analysis.top());
        if (!analysis.dialect().has(Rule.UNSET_IS_ZERO)) {
            analysis.functions().values().forEach(pass::variables);
        }
        analysis.functions().values().forEach(pass::paths);
        analysis.program().bodies().forEach(body -> Command.walk(body, pass::calls));
        return pass.found;
    }

    /** In some courses a procedure sees its caller's variables. Here it would read 0. */
    static List<Diagnostic> ofProcedures(Analysis analysis) {
        List<Diagnostic> found = new ArrayList<>();
        analysis.functions().forEach((name, scope) -> {
            for (Symbol symbol : scope.symbols()) {
                Symbol outer = analysis.top().find(symbol.name());
                if (symbol.exposedRead != null
                        && !symbol.exposedRead.isEmpty()
                        && !isSet(symbol, scope)
                        && outer != null
                        && outer.firstWrite != null) {
                    found.add(Diagnostic.warning(
                            "`" + symbol.name() + "` is 0 here: a procedure does not see its caller's variables",
                            "make it a parameter of `" + name + "`",
                            symbol.exposedRead));
                }
            }
        });
        return found;
    }

    private static boolean isSet(Symbol symbol, Scope scope) {
        return symbol.firstWrite != null
                || CountedLoop.changedBy(
                                Objects.requireNonNull(scope.function()).body(), scope)
                        .contains(symbol);
    }

    /** A name of the top level that is never assigned may be an input, so only a similar one makes it suspect. */
    private void variables(Scope scope) {
        List<String> assigned = scope.symbols().stream()
                .filter(it -> it.firstWrite != null && !Names.isTemporary(it.name()))
                .map(Symbol::name)
                .collect(Collectors.toCollection(ArrayList::new));
        assigned.addAll(List.of("True", "False"));
        Definition function = scope.function();
        for (Symbol symbol : scope.symbols().stream()
                .filter(it -> it.exposedRead != null && (it.firstWrite == null || function != null))
                .limit(MOST_UNASSIGNED)
                .toList()) {
            Span read = Objects.requireNonNull(symbol.exposedRead);
            String similar = Names.similar(symbol.name(), assigned);
            String reason = "`" + symbol.name() + "` is never assigned"
                    + (function == null ? "" : " in `" + function.name() + "`");
            if (symbol.firstWrite != null && !symbol.firstWrite.contains(read)) {
                continue;
            }
            if (Contract.isUnknownLocal(symbol.name())) {
                Fault fault = Faults.localInEnsures(symbol.name());
                found.add(Diagnostic.warning(fault.reason(), fault.hint(), read));
            } else if (function != null && analysis.top().find(symbol.name()) != null) {
                found.add(Diagnostic.warning(
                        "`" + symbol.name() + "` has no value in `" + function.name() + "`",
                        Calls.passIt(function.name(), symbol.name()),
                        read));
            } else if (symbol.firstWrite == null && similar != null && !isSibling(symbol.name(), similar)) {
                found.add(Diagnostic.warning(reason, "did you mean `" + similar + "`?", read)
                        .withFix(read, similar));
            } else if (symbol.firstWrite == null && function != null) {
                found.add(Diagnostic.warning(reason, "make it a parameter", read));
            }
        }
    }

    /** People name an input and its working copy so: {@code N} and {@code n}, {@code sum0} and {@code sum}. */
    private static boolean isSibling(String name, String other) {
        return name.length() == 1 || name.replaceAll("[0-9_]+$", "").equals(other.replaceAll("[0-9_]+$", ""));
    }

    private void paths(Scope scope) {
        Definition function = Objects.requireNonNull(scope.function());
        if (givesValue(function)) {
            String reason = "`" + function.name() + "` returns a value elsewhere, but none ";
            Command.walk(function.body(), command -> {
                if (command instanceof Command.Return exit && exit.value() == null) {
                    found.add(Diagnostic.warning(reason + "here", null, exit.span()));
                }
            });
            if (scope.runsOffEnd) {
                found.add(Diagnostic.warning(
                        reason + "on a path that gets to its end",
                        "add a `return` with a value",
                        new Span(function.span().end() - 1, function.span().end())));
            }
        }
    }

    private static boolean givesValue(Definition function) {
        boolean[] gives = {false};
        Command.walk(
                function.body(), command -> gives[0] |= command instanceof Command.Return exit && exit.value() != null);
        return gives[0];
    }

    private void calls(Command command) {
        command.expressions()
                .forEach(whole -> whole.walk(expr -> {
                    if (expr instanceof Expr.Call call) {
                        Fault fault = fault(
                                call,
                                !(command instanceof Command.Invoke invoke
                                        && invoke.call().span().equals(call.span())));
                        if (fault != null) {
                            found.add(Diagnostic.warning(fault.reason(), fault.hint(), call.span()));
                        }
                    }
                }));
    }

    private @Nullable Fault fault(Expr.Call call, boolean needsValue) {
        Scope scope = analysis.functions().get(call.name());
        Definition function = scope == null ? null : scope.function();
        Builtin builtin = Builtin.named(call.name());
        if (function == null) {
            return builtin == null
                    ? Calls.undeclared(call, analysis.functions().keySet())
                    : Calls.mismatch(builtin.signature(), call.references());
        }
        Fault mismatch = Calls.mismatch(function.signature(), call.references());
        return mismatch == null && needsValue && !givesValue(function)
                ? Faults.mismatch("`" + call.name() + "` never returns a value", "add a `return` with one")
                : mismatch;
    }
}
