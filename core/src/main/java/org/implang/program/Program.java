package org.implang.program;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.operations.Arithmetic;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Role;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** A resolved program: the top level and the functions, with the text and the syntax tree that they came from. */
public final class Program {
    private final SourceText text;
    private final SyntaxTree syntax;
    private final Specification specification;
    private final Scope top;
    private final Map<String, Scope> functionScopes = new LinkedHashMap<>();
    private final List<Subprogram> functions;
    private final Arithmetic arithmetic;

    Program(
            SourceText text,
            SyntaxTree syntax,
            Specification specification,
            List<Subprogram> functions,
            List<Statement> statements) {
        this.specification = specification;
        this.text = text;
        this.syntax = syntax;
        this.functions = List.copyOf(functions);
        this.arithmetic = Arithmetic.of(syntax.options());
        this.top = DefiniteAssignment.scopeOf(null, statements, syntax.dialect());
        functions.forEach(
                it -> functionScopes.put(it.name(), DefiniteAssignment.scopeOf(it, it.body(), syntax.dialect())));
    }

    /** Other code under the same options, whose spans still point into this text. */
    public Program with(List<Subprogram> otherFunctions, List<Statement> statements) {
        return new Program(text, syntax, specification, otherFunctions, statements);
    }

    public SourceText text() {
        return text;
    }

    public SyntaxTree syntax() {
        return syntax;
    }

    public Specification specification() {
        return specification;
    }

    public Dialect dialect() {
        return syntax.dialect();
    }

    public Options options() {
        return syntax.options();
    }

    public Arithmetic arithmetic() {
        return arithmetic;
    }

    public Scope top() {
        return top;
    }

    /** In the order of the text. */
    public List<Subprogram> functions() {
        return functions;
    }

    public Set<String> functionNames() {
        return Collections.unmodifiableSet(functionScopes.keySet());
    }

    public @Nullable Subprogram function(@Nullable String name) {
        Scope scope = functionScopes.get(name);
        return scope == null ? null : scope.function();
    }

    /** That of a function, or with null, of the top level. */
    public Scope scope(@Nullable Subprogram function) {
        return function == null ? top : Objects.requireNonNull(functionScopes.get(function.name()));
    }

    /** The scope of each function, and then the top level. */
    public List<Scope> scopes() {
        return Stream.concat(functionScopes.values().stream(), Stream.of(top)).toList();
    }

    public List<List<Statement>> bodies() {
        return scopes().stream().map(Scope::body).toList();
    }

    /** Whether it is a lone expression, whose value is its result. Only that returns from the top level. */
    public boolean isExpression() {
        return !top.body().isEmpty() && top.body().getFirst() instanceof Statement.Return;
    }

    /** Whether it may read its input. */
    public boolean reads() {
        return scopes().stream().anyMatch(scope -> scope.readsInput);
    }

    /** Whether a run of it may have to make a decision. */
    public boolean chooses() {
        return scopes().stream().anyMatch(scope -> scope.chooses || scope.interleaves);
    }

    /** The check of {@code --ensures}, if there is one. It is the last statement, and a run that halts must pass it too. */
    public List<Statement> postcondition() {
        return !top.body().isEmpty() && top.body().getLast() instanceof Statement.Assert it && it.role() == Role.ENSURES
                ? List.of(it)
                : List.of();
    }

    /** Whether its starting memory settles its whole run. The verifier takes one run for all only if it does. */
    public boolean isDeterminedByMemory() {
        return !reads() && bodies().stream().noneMatch(body -> Statement.holds(body, Program::dependsOnWorld));
    }

    /** This has no default, so that whoever adds a statement must say whether it can have several outcomes. */
    public static boolean dependsOnWorld(Statement statement) {
        return switch (statement) {
            case Statement.Read _, Statement.Havoc _, Statement.Choice _ -> true;
            // A function that may halt has no value that a formula could speak of.
            case Statement.Halt _ -> true;
            case Statement.Skip _,
                    Statement.Jump _,
                    Statement.Await _,
                    Statement.Assign _,
                    Statement.Update _,
                    Statement.Declare _,
                    Statement.DeclareArray _,
                    Statement.Print _,
                    Statement.Assert _,
                    Statement.Descend _,
                    Statement.Invoke _,
                    Statement.If _,
                    Statement.Loop _,
                    Derived _ -> false;
        };
    }

    /** Whether the text was taken for {@code imp}, but is also valid in the dialect {@code while}. Only an error asks, so only an error pays for the parse. */
    public boolean isAlsoWhile() {
        return syntax.detected()
                && dialect() == Dialect.IMP
                && syntax.assignSymbol().equals(":=")
                && Parser.tryIn(text, Dialect.WHILE).isPresent();
    }
}
