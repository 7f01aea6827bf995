package org.implang.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.implang.faults.Calls;
import org.implang.faults.Faults;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.VariableFaults;
import org.implang.syntax.Builtin;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Fault;
import org.implang.syntax.Names;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Warns of names that nothing gives a meaning, and of calls that cannot work. */
final class NameCheck {
    /** Comparing every name with every other is quadratic. */
    private static final int MOST_UNASSIGNED = 200;

    private final Program program;
    private final List<Diagnostic> found = new ArrayList<>();

    private NameCheck(Program program) {
        this.program = program;
    }

    static List<Diagnostic> warnings(Program program) {
        NameCheck pass = new NameCheck(program);
        for (Scope scope : program.scopes()) {
            if (scope.function() == null || !program.dialect().has(Rule.UNSET_IS_ZERO)) {
                pass.variables(scope);
            }
            Statement.walk(scope.body(), pass::calls);
        }
        program.functions().forEach(pass::paths);
        return pass.found;
    }

    /** In some courses a procedure sees its caller's variables. Here it would read 0. */
    static List<Diagnostic> ofProcedures(Program program) {
        List<Diagnostic> found = new ArrayList<>();
        Scope top = program.top();
        for (Subprogram procedure : program.functions()) {
            Scope scope = program.scope(procedure);
            Set<Symbol> written = Statement.writes(scope.body()).keySet();
            for (Symbol symbol : scope.symbols()) {
                Span read = scope.usage(symbol).exposedRead();
                if (read != null
                        && !read.isEmpty()
                        && !written.contains(symbol)
                        && top.symbols().contains(symbol)
                        && top.usage(symbol).firstWrite() != null) {
                    found.add(Diagnostic.warning(
                            "`" + symbol.name() + "` is 0 here: a procedure does not see its caller's variables",
                            "make it a parameter of `" + procedure.name() + "`",
                            read));
                }
            }
        }
        return found;
    }

    /** A name of the top level that is never assigned may be an input, so only a similar one makes it suspect. */
    private void variables(Scope scope) {
        List<String> assigned = scope.symbols().stream()
                .filter(it -> scope.usage(it).firstWrite() != null && !it.isTemporary())
                .map(Symbol::name)
                .collect(Collectors.toCollection(ArrayList::new));
        assigned.addAll(List.of("True", "False"));
        Subprogram function = scope.function();
        for (Symbol symbol : scope.symbols().stream()
                .filter(it -> scope.usage(it).exposedRead() != null
                        && (scope.usage(it).firstWrite() == null || function != null))
                .limit(MOST_UNASSIGNED)
                .toList()) {
            Span read = Objects.requireNonNull(scope.usage(symbol).exposedRead());
            Span write = scope.usage(symbol).firstWrite();
            String similar = Names.similar(symbol.name(), assigned);
            String reason = "`" + symbol.name() + "` is never assigned"
                    + (function == null ? "" : " in `" + function.name() + "`");
            if (write != null && !write.contains(read)) {
                continue;
            }
            if (symbol.is(Symbol.Kind.OUT_OF_SCOPE)) {
                Fault fault = VariableFaults.outOfScope(symbol);
                found.add(Diagnostic.warning(fault.reason(), fault.hint(), read));
            } else if (function != null && program.top().symbols().contains(symbol)) {
                found.add(Diagnostic.warning(
                        "`" + symbol.name() + "` has no value in `" + function.name() + "`",
                        Calls.passIt(function.name(), symbol.name()),
                        read));
            } else if (write == null && similar != null && !isSibling(symbol.name(), similar)) {
                found.add(Diagnostic.warning(reason, "did you mean `" + similar + "`?", read)
                        .withFix(read, similar));
            } else if (write == null && function != null) {
                found.add(Diagnostic.warning(reason, "make it a parameter", read));
            }
        }
    }

    /** People name an input and its working copy so: {@code N} and {@code n}, {@code sum0} and {@code sum}. */
    private static boolean isSibling(String name, String other) {
        return name.length() == 1 || name.replaceAll("[0-9_]+$", "").equals(other.replaceAll("[0-9_]+$", ""));
    }

    private void paths(Subprogram function) {
        if (function.returnsValue()) {
            String reason = "`" + function.name() + "` returns a value elsewhere, but none ";
            Statement.walk(function.body(), command -> {
                if (command instanceof Statement.Return exit && exit.value() == null) {
                    found.add(Diagnostic.warning(reason + "here", null, exit.span()));
                }
            });
            if (program.scope(function).runsOffEnd()) {
                found.add(Diagnostic.warning(
                        reason + "on a path that gets to its end",
                        "add a `return` with a value",
                        new Span(function.span().end() - 1, function.span().end())));
            }
        }
    }

    private void calls(Statement command) {
        command.expressions()
                .forEach(whole -> whole.walk(expr -> {
                    if (expr instanceof Expression.Call call) {
                        Fault fault = fault(
                                call,
                                !(command instanceof Statement.Invoke invoke
                                        && invoke.call().span().equals(call.span())));
                        if (fault != null) {
                            found.add(Diagnostic.warning(fault.reason(), fault.hint(), call.span()));
                        }
                    }
                }));
    }

    private @Nullable Fault fault(Expression.Call call, boolean needsValue) {
        Subprogram function = program.function(call.name());
        Builtin builtin = call.builtin();
        if (function == null) {
            return builtin == null
                    ? VariableFaults.noFunction(call, program.functionNames())
                    : Calls.mismatch(builtin.signature(), call.references());
        }
        Fault mismatch = Calls.mismatch(function.signature(), call.references());
        return mismatch == null && needsValue && !function.returnsValue()
                ? Faults.mismatch("`" + call.name() + "` never returns a value", "add a `return` with one")
                : mismatch;
    }
}
