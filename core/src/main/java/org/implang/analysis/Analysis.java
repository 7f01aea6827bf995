package org.implang.analysis;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.implang.parser.Parser;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.implang.values.Arithmetic;

/** A program with its text and its scopes. It is made once, and is what lowering, the rules and the warnings start from. */
public final class Analysis {
    private final SourceText text;
    private final SyntaxTree program;
    private final Scope top;
    private final Map<String, Scope> functions = new LinkedHashMap<>();

    private final boolean expression;
    private final Arithmetic arithmetic;

    private Analysis(SourceText text, SyntaxTree program, boolean expression) {
        this.expression = expression;
        this.text = text;
        this.arithmetic = Arithmetic.of(program.options());
        this.program = program;
        this.top = Resolver.resolve(null, program.commands(), program.dialect());
        for (Definition function : program.functions()) {
            functions.put(function.name(), Resolver.resolve(function, function.body(), program.dialect()));
        }
    }

    public static Analysis of(SourceText text, SyntaxTree program) {
        return new Analysis(text, program, false);
    }

    /** Of a lone expression, as if the top level returned it. */
    public static Analysis ofExpression(SourceText text, Parser.Expression parsed, Options options) {
        return new Analysis(
                text,
                SyntaxTree.of(
                                List.of(),
                                List.of(new Command.Return(
                                        parsed.expr(), parsed.expr().span())),
                                parsed.dialect())
                        .under(options, List.of()),
                true);
    }

    public boolean isExpression() {
        return expression;
    }

    public SourceText text() {
        return text;
    }

    public SyntaxTree program() {
        return program;
    }

    public Dialect dialect() {
        return program.dialect();
    }

    public Arithmetic arithmetic() {
        return arithmetic;
    }

    public Scope top() {
        return top;
    }

    /** By name, in the order of the text. */
    public Map<String, Scope> functions() {
        return Collections.unmodifiableMap(functions);
    }

    /** Whether it may read its input. */
    public boolean reads() {
        return top.reads || functions.values().stream().anyMatch(scope -> scope.reads);
    }

    /** Whether the text was taken for {@code imp}, but is also valid in the dialect {@code while}. Only an error asks, so only an error pays for the parse. */
    public boolean isAlsoWhile() {
        return program.detected()
                && dialect() == Dialect.IMP
                && program.assignSymbol().equals(":=")
                && Parser.tryIn(text, Dialect.WHILE).isPresent();
    }
}
