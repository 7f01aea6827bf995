package org.implang.verify.outline;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.operations.Arithmetic;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.SyntaxTree;

/** How an outline writes commands and assertions: in {@code while} for a program in that dialect, and otherwise in {@code imp}. */
final class Wording {
    private final Program program;
    private final Dialect dialect;
    private final Printer printer;
    private final Set<String> taken = new HashSet<>();
    private final Map<Symbol, String> startingValues = new HashMap<>();

    Wording(Program program) {
        this.program = program;
        this.dialect = program.dialect() == Dialect.WHILE ? Dialect.WHILE : Dialect.IMP;
        this.printer = new Printer(dialect);
        program.scopes().forEach(scope -> scope.symbols().forEach(it -> taken.add(it.name())));
    }

    boolean isTextbook() {
        return dialect == Dialect.WHILE;
    }

    /** The first line that makes the outline mean what the program does, if it needs one. */
    Optional<String> header() {
        Arithmetic arithmetic = program.arithmetic();
        String flags = (arithmetic.range() == Options.Range.EXACT
                        ? ""
                        : " --integers " + arithmetic.range().name().toLowerCase(Locale.ROOT))
                + (arithmetic.truncates() ? " --division truncate" : "")
                + (program.options().blocks() == Options.Blocks.SCOPED ? " --blocks scoped" : "");
        boolean isDetected = !isTextbook()
                || program.bodies().stream().anyMatch(it -> Statement.holds(it, Statement.Assign.class::isInstance));
        return flags.isEmpty() && isDetected
                ? Optional.empty()
                : Optional.of("// imp: --dialect " + dialect.id() + flags);
    }

    /** Whether a statement is a part of an expansion that the text would not show. */
    static boolean isHidden(Statement statement) {
        return statement.span().isEmpty()
                && (statement instanceof Statement.Return
                        || (statement instanceof Statement.Assign it
                                && it.target().symbol().is(Symbol.Kind.RESULT_PARAMETER)));
    }

    String command(Statement.Simple statement, boolean isLast) {
        Statement shown =
                statement instanceof Statement.Assign it && it.target().symbol().equals(Symbol.RESULT)
                        ? new Statement.Return(it.value(), it.span())
                        : statement;
        return printer.line(List.of(Unparser.AS_WRITTEN.command(shown)), Printer.WHOLE)
                + (isLast && isTextbook() ? "" : ";");
    }

    String expression(Expression expression) {
        return printer.expression(Unparser.AS_WRITTEN.expr(expression), Printer.WHOLE);
    }

    /** In {@code while} the invariant is the note in front. */
    String header(Expression condition, Assertion invariant, List<List<Expression>> measures) {
        return "while " + expression(condition)
                + (isTextbook() || invariant.isTrue() ? "" : " invariant " + expression(invariant.body()))
                + decreases(measures)
                + (isTextbook() ? " do" : " {");
    }

    String header(Subprogram function, List<List<Expression>> inferred) {
        if (isTextbook()) {
            return unchanged(function).getFirst();
        }
        return "function " + function.signature().text()
                + function.definition().clauses().stream()
                        .map(it -> " " + printer.line(List.of(it), Printer.WHOLE))
                        .collect(Collectors.joining())
                + decreases(inferred) + " {";
    }

    private String decreases(List<List<Expression>> measures) {
        return measures.stream()
                .map(parts -> parts.stream().map(this::expression).collect(Collectors.joining(", ", " decreases ", "")))
                .collect(Collectors.joining());
    }

    List<String> unchanged(Subprogram function) {
        return printer.program(SyntaxTree.of(List.of(function.definition()), List.of(), dialect))
                .strip()
                .lines()
                .toList();
    }

    /** A variable of a quantifier with no range gets a prime if the formula has another of its name. */
    Line.Claim claim(int depth, Assertion assertion) {
        Map<Symbol, String> names = new HashMap<>();
        Set<String> used = new HashSet<>();
        boolean isNote = assertion.universals().isEmpty();
        for (Symbol symbol : assertion.body().symbols()) {
            if (!assertion.universals().contains(symbol)) {
                // Inside a `let`, the variable that it hides has no name.
                isNote &= used.add(name(symbol));
            }
        }
        for (Symbol symbol : assertion.universals()) {
            String name = symbol.name();
            while (!used.add(name)) {
                name += "'";
            }
            names.put(symbol, name);
        }
        Unparser unparser = new Unparser(it -> names.getOrDefault(it, name(it)), true);
        String prefix = assertion.universals().isEmpty()
                ? ""
                : assertion.universals().stream().map(names::get).collect(Collectors.joining(", ", "forall ", ": "));
        return new Line.Claim(
                depth,
                prefix + printer.expression(unparser.expr(Formulas.withoutClashes(assertion.body())), Printer.WHOLE),
                false,
                isNote && isTextbook());
    }

    /** A note cannot say {@code old(x)}, so it has a name that the precondition gives a value. */
    private String name(Symbol symbol) {
        return !isTextbook() || !symbol.is(Symbol.Kind.OLD)
                ? symbol.text()
                : startingValues.computeIfAbsent(
                        symbol,
                        _ -> Stream.iterate(symbol.name() + "0", it -> it + "0")
                                .filter(taken::add)
                                .findFirst()
                                .orElseThrow());
    }
}
