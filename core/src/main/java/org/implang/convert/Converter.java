package org.implang.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.operations.Arithmetic;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Unparser;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.implang.syntax.Rewriter;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.values.Values;

/** Chooses the passes for a program's dialect. */
public final class Converter {
    /** A longer sum is not nested in parentheses, but has its signs worked out. */
    private static final int NESTED_TERMS = 8;

    private Converter() {}

    /**
     * The text of the program in the dialect {@code imp}.
     *
     * @param inputs the values that it starts with, which become its first commands
     * @throws Unsayable if no such program has the same final memory
     */
    public static String toImp(SourceText text, SyntaxTree program, Map<String, Object> inputs) {
        Dialect dialect = program.dialect();
        List<Command> commands = new ArrayList<>();
        inputs.forEach((name, value) -> commands.add(input(name, value, dialect)));
        commands.addAll(program.commands());
        List<Command> converted = commands;
        Helpers helpers = new Helpers(program);
        List<Definition> functions = program.functions();
        if (dialect.has(Rule.DECLARE_ONCE)) {
            DeclaredOnce.check(commands);
        } else if (dialect.has(Rule.KEYED_BY_TYPE)) {
            OneTypeEach.check(commands);
        } else if (dialect.has(Rule.BOOLEANS_READ_AS_INTEGERS)) {
            converted = BooleansAsIntegers.spellOut(commands);
        } else if (dialect.has(Rule.UNSET_IS_ZERO)) {
            Program resolved = Resolver.resolve(text, program);
            CourseForms forms = new CourseForms(helpers);
            functions = resolved.functions().stream()
                    .map(it -> forms.procedure(resolved.scope(it), it))
                    .toList();
            commands.subList(inputs.size(), commands.size()).clear();
            commands.addAll(forms.topLevel(resolved.top().body()));
            converted = UnsetIsZero.spellOut(
                    text, SyntaxTree.of(functions, commands, dialect).under(program.options(), List.of()));
        }
        SpelledArithmetic arithmetic = new SpelledArithmetic(Arithmetic.of(program.options()), helpers);
        List<Definition> spelled = functions.stream()
                .map(it -> new Definition(
                        it.signature(), arithmetic.block(it.clauses()), arithmetic.block(it.body()), it.span()))
                .toList();
        converted = Rewriter.expressions(
                arithmetic.block(converted), expr -> Rewriter.bottomUp(expr, Converter::regrouped));
        String header = program.options().blocks() == Options.Blocks.SCOPED ? "// imp: --blocks scoped\n" : "";
        return header
                + new Printer(Dialect.IMP)
                        .program(SyntaxTree.of(
                                Stream.concat(helpers.all().stream(), spelled.stream())
                                        .toList(),
                                converted,
                                Dialect.IMP));
    }

    private static Command input(String name, Object value, Dialect dialect) {
        Expr.Variable variable = new Expr.Variable(name, Span.NONE);
        return dialect.has(Rule.MUST_DECLARE)
                ? new Command.Declare(Values.keyType(value), variable, Unparser.literal(value), Span.NONE)
                : new Command.Assign(variable, Unparser.literal(value), Span.NONE);
    }

    /** A chain that groups right, as one that groups left wherever the value allows. The printer brackets the others. */
    private static Expr regrouped(Expr expr) {
        if (!(expr instanceof Expr.Operation chain) || !chain.groupsRight() || chain.level() == Level.POWER) {
            return expr;
        }
        List<Operator> operators = chain.operators();
        if (!chain.dependsOnGrouping()) {
            return new Expr.Operation(chain.operands(), operators, false, chain.span());
        } else if (chain.level() == Level.SUM && operators.size() >= NESTED_TERMS) {
            List<Operator> signs = new ArrayList<>();
            boolean negative = false;
            for (Operator operator : operators) {
                negative ^= operator == Operator.SUBTRACT;
                signs.add(negative ? Operator.SUBTRACT : Operator.ADD);
            }
            return new Expr.Operation(chain.operands(), signs, false, chain.span());
        } else if (operators.size() > Limits.NESTING / 2) {
            throw new Unsayable(
                    "imp would have to nest these divisions past its limit", "split the expression", chain.span());
        }
        return chain;
    }
}
