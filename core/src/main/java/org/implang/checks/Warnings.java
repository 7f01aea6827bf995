package org.implang.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.implang.analysis.CertainFailures;
import org.implang.parser.Parser;
import org.implang.parser.grammar.SwallowedOperand;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Command;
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
    public static List<Diagnostic> forRun(Program program) {
        List<Diagnostic> found = new ArrayList<>(program.syntax().warnings());
        for (Span comment : program.syntax().comments()) {
            if (SwallowedOperand.endsCommand(program.text(), comment) || endsLastAssignment(program, comment)) {
                Span marks = new Span(comment.start(), comment.start() + 2);
                found.add(Diagnostic.warning(
                                "this comment swallows the end of the command",
                                SwallowedOperand.hint(program.text(), comment),
                                comment)
                        .withFix(marks, "/"));
            }
        }
        found.addAll(Indentation.warnings(program));
        found.addAll(ParameterCheck.warnings(program));
        found.addAll(Scoping.ofFlatBlocks(program));
        found.addAll(Scoping.ofLoneCommands(program));
        found.addAll(program.dialect().has(Rule.UNSET_IS_ZERO) ? NameCheck.ofProcedures(program) : List.of());
        differenceFromOriginal(program).ifPresent(found::add);
        return inOrder(found);
    }

    /** The last command of a text or a block needs no semicolon, so in {@code half = sum // 2} the comment has none to swallow. */
    private static boolean endsLastAssignment(Program program, Span comment) {
        Expr divisor = SwallowedOperand.lastOperand(program.text(), comment);
        if (divisor == null) {
            return false;
        }

        boolean[] found = {false};
        for (Scope scope : program.scopes()) {
            Subprogram function = scope.function();
            if (divisor.names().stream().allMatch(scope::has)) {
                Command.walk(
                        function == null
                                ? program.syntax().commands()
                                : function.definition().body(),
                        command -> found[0] |= mayBeDividend(command, comment, program.text()));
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
    public static List<Diagnostic> orErrors(Program program) {
        return program.syntax().errors().isEmpty()
                ? forCheck(program)
                : program.syntax().errors();
    }

    /** Also those that foresee an error. A run reports that itself, if it gets there. */
    public static List<Diagnostic> forCheck(Program program) {
        List<Diagnostic> found = new ArrayList<>(forRun(program));
        found.addAll(NameCheck.warnings(program));
        found.addAll(TypeCheck.warnings(program));
        found.addAll(CertainFailures.warnings(program));
        return inOrder(found);
    }

    /** Of variables that a flag gives a value which the program is sure to replace unread. */
    public static List<Diagnostic> ofOverwritten(Program program, Set<String> given, String flag) {
        List<Diagnostic> found = new ArrayList<>();
        for (String name : given) {
            Scope.Usage usage = program.top().has(name) ? program.top().usage(Symbol.variable(name)) : null;
            // Where every variable must be declared, the flag may be there for that alone.
            if (usage != null
                    && usage.isSurelySet()
                    && usage.exposedRead() == null
                    && (usage.mayBeDeclared() || !program.dialect().has(Rule.MUST_DECLARE))) {
                found.add(Diagnostic.warning(
                        "this overwrites `" + name + "` before it is read, so " + flag + " changes nothing",
                        "remove it, to take the value from " + flag,
                        Objects.requireNonNull(usage.firstWrite())));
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
    private static Optional<Diagnostic> differenceFromOriginal(Program program) {
        SyntaxTree tree = program.syntax();
        SourceText text = program.text();
        if (!tree.detected()
                || program.dialect() != Dialect.IMP
                || text.isNamed(".imp")
                || text.name().startsWith("<")
                || !mayGroupOtherwise(tree)) {
            return Optional.empty();
        }
        return ORIGINALS.stream()
                .flatMap(dialect -> Parser.tryIn(text, dialect).stream())
                .flatMap(original -> original.warnings().stream()
                        .filter(warning -> !tree.warnings().contains(warning))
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
