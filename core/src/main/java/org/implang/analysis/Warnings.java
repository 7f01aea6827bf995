package org.implang.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.parser.Parser;
import org.implang.parser.SwallowedOperand;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;

/** What parses, but may not mean what its writer thinks. A sound program gets none. */
public final class Warnings {
    private static final List<Dialect> ORIGINALS = List.of(Dialect.IMPURE, Dialect.EOLI, Dialect.RCL, Dialect.FDINT);

    /** A comment that stands further from its command has been lined up as a remark. */
    private static final int LONGEST_GAP = 3;

    private Warnings() {}

    /** Those about texts that would run to a wrong result in silence. */
    public static List<Diagnostic> forRun(Analysis analysis) {
        List<Diagnostic> found = new ArrayList<>(analysis.program().warnings());
        for (Span comment : analysis.program().comments()) {
            if (SwallowedOperand.endsCommand(analysis.text(), comment) || endsLastAssignment(analysis, comment)) {
                Span marks = new Span(comment.start(), comment.start() + 2);
                found.add(Diagnostic.warning(
                                "this comment swallows the end of the command",
                                SwallowedOperand.hint(analysis.text(), comment),
                                comment)
                        .withFix(marks, "/"));
            }
        }
        found.addAll(Indentation.warnings(analysis));
        found.addAll(ParameterCheck.warnings(analysis));
        found.addAll(analysis.dialect().has(Rule.UNSET_IS_ZERO) ? NameCheck.ofProcedures(analysis) : List.of());
        differenceFromOriginal(analysis).ifPresent(found::add);
        return inOrder(found);
    }

    /** The last command of a text or a block needs no semicolon, so in {@code half = sum // 2} the comment has none to swallow. */
    private static boolean endsLastAssignment(Analysis analysis, Span comment) {
        Expr divisor = SwallowedOperand.lastOperand(analysis.text(), comment);
        if (divisor == null) {
            return false;
        }
        List<Scope> scopes = Stream.concat(Stream.of(analysis.top()), analysis.functions().values().stream())
                .toList();
        boolean[] found = {false};
        for (Scope scope : scopes) {
            Definition function = scope.function();
            if (divisor.names().stream().allMatch(name -> scope.find(name) != null)) {
                Command.walk(
                        function == null ? analysis.program().commands() : function.written(),
                        command -> found[0] |= mayBeDividend(command, comment, analysis.text()));
            }
        }
        return found[0];
    }

    private static boolean mayBeDividend(Command command, Span comment, SourceText text) {
        boolean computes = command instanceof Command.Assign
                || command instanceof Command.Update
                || command instanceof Command.Declare
                || command instanceof Command.Return;
        int last = command.span().end();
        return computes
                && last <= comment.start()
                && comment.start() - last < LONGEST_GAP
                && text.text(new Span(last, comment.start())).isBlank();
    }

    /** The errors of a program that {@link Parser#parseWhatever} has given, or if it has none, all its warnings. */
    public static List<Diagnostic> orErrors(Analysis analysis) {
        return analysis.program().errors().isEmpty()
                ? forCheck(analysis)
                : analysis.program().errors();
    }

    /** Also those that foresee an error. A run reports that itself, if it gets there. */
    public static List<Diagnostic> forCheck(Analysis analysis) {
        List<Diagnostic> found = new ArrayList<>(forRun(analysis));
        found.addAll(NameCheck.warnings(analysis));
        found.addAll(TypeCheck.warnings(analysis));
        return inOrder(found);
    }

    /** Of variables that a flag gives a value which the program is sure to replace unread. */
    public static List<Diagnostic> ofOverwritten(Analysis analysis, Set<String> given, String flag) {
        List<Diagnostic> found = new ArrayList<>();
        for (String name : given) {
            Symbol symbol = analysis.top().find(name);
            // Where every variable must be declared, the flag may be there for that alone.
            if (symbol != null
                    && symbol.surelySet
                    && symbol.exposedRead == null
                    && symbol.firstWrite != null
                    && (symbol.declared || !analysis.dialect().has(Rule.MUST_DECLARE))) {
                found.add(Diagnostic.warning(
                        "this overwrites `" + name + "` before it is read, so " + flag + " changes nothing",
                        "remove it, to take the value from " + flag,
                        symbol.firstWrite));
            }
        }
        return inOrder(found);
    }

    private static List<Diagnostic> inOrder(List<Diagnostic> found) {
        // A clause is checked in several places, but stands in one.
        return found.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Diagnostic::offset))
                .toList();
    }

    /** The first place where one of the four originals would read a file differently that was only guessed to be {@code imp}. */
    private static Optional<Diagnostic> differenceFromOriginal(Analysis analysis) {
        SyntaxTree program = analysis.program();
        SourceText text = analysis.text();
        if (!program.detected()
                || program.dialect() != Dialect.IMP
                || text.isNamed(".imp")
                || text.name().startsWith("<")
                || !mayGroupOtherwise(program)) {
            return Optional.empty();
        }
        return ORIGINALS.stream()
                .flatMap(dialect -> Parser.tryIn(text, dialect).stream())
                .flatMap(original -> original.warnings().stream()
                        .filter(warning -> !program.warnings().contains(warning))
                        .map(warning -> new Diagnostic(
                                ErrorKind.WARNING,
                                "this is read as imp, but " + warning.reason()
                                        + "; for the original's result, use --dialect "
                                        + original.dialect().id(),
                                null,
                                warning.span())))
                .findFirst();
    }

    /** Spares nearly every text the four other parses. */
    private static boolean mayGroupOtherwise(SyntaxTree program) {
        boolean[] found = {false};
        Command.walkExpressions(
                program.commands(),
                expr -> found[0] |= switch (expr) {
                    case Expr.Operation chain ->
                        chain.dependsOnGrouping() || chain.operands().stream().anyMatch(Expr.Not.class::isInstance);
                    case Expr.Negation negation ->
                        negation.operand() instanceof Expr.Operation power && power.level() == Level.POWER;
                    default -> false;
                });
        return found[0];
    }
}
