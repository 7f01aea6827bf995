package org.implang.checks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Command;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;

/** Warns where a text may have been written for local variables, or for a choice, and is read without them. */
final class Scoping {
    private static final Set<String> LONE_COMMANDS = Set.of("skip", "abort", "halt");

    private Scoping() {}

    /** For each declaration in a block that overwrites a variable which is set before the block, and read after it. */
    static List<Diagnostic> ofFlatBlocks(Program program) {
        SyntaxTree tree = program.syntax();
        boolean[] declares = {false};
        tree.bodies()
                .forEach(body -> Command.walk(
                        body,
                        it -> declares[0] |= !(it instanceof Command.Simple)
                                && it.blocks().stream().anyMatch(Command::declares)));
        if (!declares[0] || tree.options().blocks() == Options.Blocks.SCOPED) {
            return List.of();
        }
        Program scoped =
                Resolver.resolve(program.text(), tree.under(tree.options().with("--blocks", "scoped"), List.of()));
        return scoped.scopes().stream().flatMap(Scoping::hidden).toList();
    }

    private static Stream<Diagnostic> hidden(Scope scope) {
        Map<Symbol, Integer> lastReads = new HashMap<>();
        Map<Symbol, Statement> declarations = new LinkedHashMap<>();
        Statement.walk(scope.body(), statement -> {
            statement
                    .operands()
                    .forEach(operand -> operand.walk(part -> {
                        if (part instanceof Expression.Variable it) {
                            lastReads.merge(it.symbol(), it.span().start(), Math::max);
                        }
                    }));
            if (statement instanceof Statement.Declare || statement instanceof Statement.DeclareArray) {
                declarations.putIfAbsent(statement.targets().getFirst().symbol(), statement);
            }
        });
        Map<String, List<Symbol>> byName = lastReads.keySet().stream().collect(Collectors.groupingBy(Symbol::name));
        return declarations.entrySet().stream()
                .filter(it -> it.getKey().is(Symbol.Kind.LOCAL))
                .filter(it -> byName.getOrDefault(it.getKey().name(), List.of()).stream()
                        .anyMatch(outer -> {
                            Span write = scope.usage(outer).firstWrite();
                            Span declaration = it.getValue().span();
                            return write != null
                                    && write.start() < declaration.start()
                                    && lastReads.getOrDefault(outer, 0) > declaration.end();
                        }))
                .map(it -> Diagnostic.warning(
                        "this declares `" + it.getKey().name() + "` anew, and it keeps the new value after the block",
                        "with --blocks scoped it is local to the block, as in the textbooks",
                        it.getValue().span()));
    }

    /** {@code x := 1 or skip} is valid {@code imp}, in which {@code skip} is a variable. */
    static List<Diagnostic> ofLoneCommands(Program program) {
        List<Diagnostic> found = new ArrayList<>();
        for (String word : program.dialect() == Dialect.IMP ? LONE_COMMANDS : Set.<String>of()) {
            Scope.Usage usage = program.top().has(word) ? program.top().usage(Symbol.variable(word)) : null;
            Span read = usage == null || usage.firstWrite() != null ? null : usage.exposedRead();
            if (read != null && program.isAlsoWhile()) {
                found.add(Diagnostic.warning(
                        "the text is read as imp, where this `" + word + "` is a variable",
                        "for a choice between commands, use --dialect while",
                        read));
            }
        }
        return found;
    }
}
