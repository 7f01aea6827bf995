package org.implang.program;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Role;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** A contract for a whole program, as {@code --requires} and {@code --ensures} give it. Either formula may be missing. */
public record Specification(
        @Nullable String requires, @Nullable String ensures) {
    public static final Specification NONE = new Specification(null, null);

    /** Gives a formula back, or throws an {@link IllegalArgumentException} that says why it is none. */
    public static String checked(String formula) {
        try {
            Parser.parseCondition(formula, 0, Dialect.IMP);
            return formula;
        } catch (SyntaxException error) {
            throw new IllegalArgumentException(
                    error.diagnostic().message() + " (at character "
                            + (error.diagnostic().offset() + 1) + ")",
                    error);
        }
    }

    /** The arguments that give it on a command line. */
    public List<String> flags() {
        return Stream.concat(
                        Stream.ofNullable(requires).flatMap(it -> Stream.of("--requires", it)),
                        Stream.ofNullable(ensures).flatMap(it -> Stream.of("--ensures", it)))
                .toList();
    }

    /** The program whose top level checks the precondition, keeps what {@code old} asks for, runs its own statements, and checks the postcondition. */
    Program around(SourceText text, SyntaxTree tree, List<Subprogram> functions, List<Statement> own) {
        if (requires == null && ensures == null) {
            return new Program(text, tree, this, functions, own);
        }
        SourceText withRequires = requires == null ? text : text.followedBy(new SourceText("--requires", requires));
        SourceText whole =
                ensures == null ? withRequires : withRequires.followedBy(new SourceText("--ensures", ensures));
        Set<Symbol> changed = Statement.writes(own).keySet();
        Set<Symbol> kept = new LinkedHashSet<>();
        // A formula reads its variables as in imp, unless a name has several.
        ExpressionResolver resolver = new ExpressionResolver(
                whole,
                tree.dialect().has(Dialect.Rule.KEYED_BY_TYPE) ? tree.dialect() : Dialect.IMP,
                functions.stream().map(Subprogram::name).collect(Collectors.toSet()),
                symbol -> {
                    if (changed.contains(symbol)) {
                        kept.add(symbol);
                        return symbol.old();
                    }
                    return symbol;
                });
        List<Statement> before = new ArrayList<>();
        List<Statement> after = new ArrayList<>();
        if (requires != null) {
            before.add(check(Role.REQUIRES, withRequires, requires, tree, resolver));
        }
        if (ensures != null) {
            after.add(check(Role.ENSURES, whole, ensures, tree, resolver));
        }
        for (Symbol symbol : kept) {
            Expression value = resolver.whole(new Expr.Variable(symbol.name(), Span.NONE), null);
            before.addFirst(new Statement.Assign(new Expression.Variable(symbol.old(), Span.NONE), value, Span.NONE));
        }
        return new Program(
                whole,
                tree,
                this,
                functions,
                Stream.of(before, own, after).flatMap(List::stream).toList());
    }

    /** The formula stands at the end of the text. */
    private static Statement check(
            Role role, SourceText text, String formula, SyntaxTree tree, ExpressionResolver resolver) {
        Expr condition = Parser.parseCondition(text.text(), text.text().length() - formula.length(), tree.dialect());
        return new Statement.Assert(role, resolver.value(condition, Type.BOOL), condition.span());
    }
}
