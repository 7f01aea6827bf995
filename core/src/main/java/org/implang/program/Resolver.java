package org.implang.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.implang.parser.Parser;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Options;
import org.implang.syntax.Role;
import org.implang.syntax.Signature;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Program} from a syntax tree. This is the one place that expands derived commands, contracts and procedures. */
public final class Resolver {
    private final Options options;
    private final ExpressionResolver expressions;

    /** The checks of the function's {@code ensures}, which stand before each {@code return}. */
    private final List<Statement.Assert> exit = new ArrayList<>();

    /** The parameters that the function changes, and those of them whose first value it asks for. */
    private final Set<Symbol> changed;

    private final Set<Symbol> kept = new LinkedHashSet<>();

    /** What the block that is being read has declared so far. It is null where a declaration is not local. */
    private @Nullable List<Symbol> locals;

    /** How many branches have begun in the outermost {@code par} that is being read. */
    private int branches;

    private Resolver(SourceText text, SyntaxTree tree, Set<String> functions, @Nullable Set<Symbol> changed) {
        this.options = tree.options();
        this.changed = changed == null ? Set.of() : changed;
        this.expressions =
                new ExpressionResolver(text, tree.dialect(), functions, changed == null ? null : this::asPassed);
    }

    public static Program resolve(SourceText text, SyntaxTree tree) {
        return resolve(text, tree, Specification.NONE);
    }

    /** Throws a {@link SyntaxException} if a formula of the specification does not parse. */
    public static Program resolve(SourceText text, SyntaxTree tree, Specification specification) {
        Set<String> names = tree.functions().stream().map(Definition::name).collect(Collectors.toSet());
        List<Subprogram> functions = new ArrayList<>();
        for (Definition definition : tree.functions()) {
            Set<Symbol> changed = definition.signature().parameters().stream()
                    .map(Symbol::of)
                    .collect(Collectors.toCollection(HashSet::new));
            Resolver first = new Resolver(text, tree, names, changed);
            Subprogram function = first.function(definition);
            // A parameter that never changes needs no copy. Which those are shows only once the body has been resolved.
            boolean again = !first.kept.isEmpty()
                    && changed.retainAll(Statement.writes(function.body()).keySet());
            functions.add(again ? new Resolver(text, tree, names, changed).function(definition) : function);
        }
        List<Statement> own = new Resolver(text, tree, names, null).sequence(tree.commands());
        return specification.around(text, tree, functions, own);
    }

    /** A lone expression, as a top level that returns it. A bare name shows what it holds, whatever the dialect would make of it. */
    public static Program resolve(SourceText text, Parser.ParsedExpr parsed, Options options) {
        SyntaxTree tree = SyntaxTree.of(List.of(), List.of(), parsed.dialect()).under(options, List.of());
        ExpressionResolver resolver = new ExpressionResolver(text, tree.dialect(), Set.of(), null);
        Expression value = parsed.expr() instanceof Expr.Variable it
                ? resolver.whole(it, null)
                : resolver.value(parsed.expr(), null);
        return Specification.NONE.around(text, tree, List.of(), List.of(new Statement.Return(value, value.span())));
    }

    private Subprogram function(Definition definition) {
        List<Statement.Simple> entry = new ArrayList<>();
        for (Command clause : options.checksContracts() ? definition.clauses() : List.<Command>of()) {
            if (clause instanceof Command.Assert(Role role, Expr condition, Span span) && role == Role.ENSURES) {
                exit.add(new Statement.Assert(
                        role,
                        expressions.seeing(name -> inEnsures(name, definition.signature()), condition, Type.BOOL),
                        span));
            } else {
                entry.add(clause(clause, true));
            }
        }
        List<Statement> own = sequence(definition.body());
        Span madeUp = definition.span().madeUp();
        List<Statement> body = new ArrayList<>();
        kept.forEach(parameter -> body.addFirst(copy(parameter.old(), parameter, madeUp)));
        body.addAll(entry);
        body.addAll(own);
        if (own.isEmpty() || !(own.getLast() instanceof Statement.Return)) {
            body.addAll(exit);
        }
        definition.signature().parameters().stream()
                .filter(Signature.Parameter::isResult)
                .map(Symbol::of)
                .forEach(result -> body.add(copy(result, result.plain(), madeUp)));
        return new Subprogram(
                definition, new Subprogram.Contract(List.copyOf(entry), List.copyOf(exit)), List.copyOf(body));
    }

    private static Statement copy(Symbol to, Symbol from, Span span) {
        return new Statement.Assign(new Expression.Variable(to, span), new Expression.Variable(from, span), span);
    }

    /** An {@code ensures} sees the result, the {@code &} parameters as they are now, and the others as they were passed. */
    private Symbol inEnsures(String name, Signature signature) {
        if (name.equals(Symbol.RESULT.name())) {
            return Symbol.RESULT;
        }
        return signature.parameters().stream()
                .filter(it -> it.name().equals(name))
                .findFirst()
                .map(it -> it.byReference() ? Symbol.of(it) : asPassed(Symbol.of(it)))
                .orElse(Symbol.of(name, Symbol.Kind.OUT_OF_SCOPE));
    }

    private Symbol asPassed(Symbol symbol) {
        if (!changed.contains(symbol)) {
            return symbol;
        }
        kept.add(symbol);
        return symbol.old();
    }

    /** A block or a body, whose declarations may be local to it. */
    private List<Statement> block(List<Command> commands) {
        if (options.blocks() != Options.Blocks.SCOPED || !Command.declares(commands)) {
            return sequence(commands);
        }
        List<Symbol> outer = locals;
        List<Symbol> own = new ArrayList<>();
        int mark = expressions.bindings();
        locals = own;
        List<Statement> body = sequence(commands);
        locals = outer;
        expressions.unbindTo(mark);
        return List.of(new Derived.Block(
                List.copyOf(own),
                body,
                commands.getFirst().span().to(commands.getLast().span())));
    }

    private List<Statement> sequence(List<Command> commands) {
        List<Statement> block = new ArrayList<>(commands.size());
        for (Command command : commands) {
            add(command, block);
        }
        return List.copyOf(block);
    }

    private void add(Command command, List<Statement> block) {
        Span span = command.span();
        switch (command) {
            case Command.Assign it -> block.add(assignment(it, null));
            case Command.Change it when !it.target().holdsCall() -> block.add(assignment(it.asAssignment(), it));
            case Command.Change it ->
                block.add(new Statement.Update(
                        expressions.place(it.target()), it.operator(), integer(it.operand()), it, span));
            case Command.Skip _ -> block.add(new Statement.Skip(span));
            case Command.Break _ -> block.add(new Statement.Break(span));
            case Command.Continue _ -> block.add(new Statement.Continue(span));
            case Command.Return it ->
                addReturn(it.value() == null ? null : expressions.value(it.value(), null), span, block);
            case Command.Declaration it -> block.add(declaration(it));
            case Command.Abort _ -> block.add(new Statement.Abort(false, span));
            case Command.Halt _ -> block.add(new Statement.Halt(span));
            case Command.Await it -> block.add(new Statement.Await(test(it.condition()), span));
            case Command.Havoc it ->
                block.add(new Statement.Havoc(
                        expressions.place(it.target()), expressions.values(it.range(), Type.INT), span));
            case Command.Choice it ->
                block.add(new Statement.Choice(
                        it.branches().stream()
                                .map(branch -> new Statement.Arm(
                                        new Expression.Truth(true, span.madeUp()), block(branch), span))
                                .toList(),
                        List.of(),
                        span));
            case Command.Guarded it ->
                block.add(
                        it.repeats()
                                ? Derived.Repetition.of(arms(it.arms()), span)
                                : new Statement.Choice(
                                        arms(it.arms()), List.of(new Statement.Abort(true, span)), span));
            case Command.Parallel it -> block.add(parallel(it));
            case Command.Atomic it -> block.add(new Derived.Atomic(block(it.body()), span));
            case Command.Group it -> block.addAll(block(it.body()));
            case Command.Read it ->
                block.add(new Statement.Read(
                        it.targets().stream().map(expressions::place).toList(), span));
            case Command.Print it -> block.add(print(it));
            case Command.Assert _, Command.Descend _ -> block.add(clause(command, false));
            case Command.Invoke it -> block.add(new Statement.Invoke(expressions.call(it.call()), span));
            case Command.Note it
            when options.checksNotes() -> block.add(new Statement.Assert(Role.NOTE, test(it.formula()), span));
            case Command.Note _ -> {}
            case Command.If it -> block.add(new Statement.If(arms(it.arms()), block(it.otherwise()), span));
            case Command.Loop it -> {
                it.start().forEach(start -> add(start, block));
                block.add(loop(it));
            }
            case Command.Repeat it -> block.add(Derived.Repeat.of(block(it.body()), test(it.condition()), span));
            case Command.Count it ->
                block.add(Derived.Count.of(
                        variable(it.counter()),
                        integer(it.from()),
                        integer(it.bound()),
                        block(it.body()),
                        expressions.position(span),
                        span));
            case Command.Let it -> block.add(let(it));
            case Command.Unset _ -> throw new AssertionError("no text holds one");
        }
    }

    private Statement assignment(Command.Assign assign, @Nullable Command origin) {
        return new Statement.Assign(
                expressions.place(assign.target()), expressions.value(assign.value(), null), origin, assign.span());
    }

    /** Under an {@code ensures}, {@code return e} is {@code result = e}, then the checks, and then {@code return result}. */
    private void addReturn(@Nullable Expression value, Span span, List<Statement> block) {
        if (value == null || exit.isEmpty()) {
            block.addAll(exit);
            block.add(new Statement.Return(value, span));
            return;
        }
        Expression.Variable result = new Expression.Variable(Symbol.RESULT, span.madeUp());
        block.add(new Statement.Assign(result, value, span));
        block.addAll(exit);
        block.add(new Statement.Return(result, span.madeUp()));
    }

    private Statement print(Command.Print print) {
        Map<Integer, String> texts = new HashMap<>();
        for (int i = 0; i < print.items().size(); i++) {
            if (print.items().get(i) instanceof Item.Text text) {
                texts.put(i, text.value());
            }
        }
        return new Statement.Print(Map.copyOf(texts), expressions.values(print.expressions(), null), print.span());
    }

    private Statement.Simple clause(Command clause, boolean ofCall) {
        Span span = clause.span();
        if (clause instanceof Command.Assert it) {
            return new Statement.Assert(it.role(), test(it.condition()), span);
        }
        Symbol last = new Symbol("measure", Symbol.Kind.MEASURE, expressions.position(span), null);
        return new Statement.Descend(
                expressions.values(clause.expressions(), Type.INT), new Expression.Variable(last, span), ofCall, span);
    }

    private List<Statement.Arm> arms(List<Command.Arm> written) {
        List<Statement.Arm> arms = new ArrayList<>();
        for (Command.Arm arm : written) {
            arms.add(new Statement.Arm(test(arm.condition()), block(arm.body()), arm.span()));
        }
        return List.copyOf(arms);
    }

    private Statement parallel(Command.Parallel written) {
        boolean isOutermost = branches == 0;
        List<Derived.Branch> own = new ArrayList<>();
        written.branches().forEach(it -> own.add(new Derived.Branch(++branches, block(it))));
        Derived.Parallel parallel = new Derived.Parallel(List.copyOf(own), List.of(), written.span());
        if (!isOutermost) {
            return parallel;
        }
        branches = 0;
        return new Derived.Parallel(
                parallel.branches(), Scheduler.expand(parallel, expressions.position(written.span())), written.span());
    }

    /** Its value is resolved first, since that still sees the variable that it may hide. */
    private Statement declaration(Command.Declaration written) {
        List<Expression> values =
                switch (written) {
                    case Command.Declare it -> List.of(expressions.value(it.initial(), it.type()));
                    case Command.DeclareSized it -> expressions.values(it.sizes(), Type.INT);
                    case Command.DeclareArray it -> List.of(integer(it.value()));
                };
        Expr.Variable name = written.variable();
        if (locals != null && locals.stream().noneMatch(it -> it.name().equals(name.name()))) {
            locals.add(new Symbol(name.name(), Symbol.Kind.LOCAL, expressions.position(name.span()), null));
            expressions.bind(locals.getLast());
        }
        return switch (written) {
            case Command.Declare it ->
                new Statement.Declare(it.type(), variable(name), values.getFirst(), it, it.span());
            case Command.DeclareSized it ->
                new Statement.DeclareArray(it.type(), variable(name), values, it, it.span());
            case Command.DeclareArray it -> new Statement.DeclareArray(null, variable(name), values, it, it.span());
        };
    }

    private Statement loop(Command.Loop written) {
        Statement.Loop loop = new Statement.Loop(
                test(written.condition()), block(written.body()), sequence(written.step()), written.span());
        return written.clauses().isEmpty() || !options.checksContracts()
                ? loop
                : Derived.Annotated.of(
                        loop,
                        written.clauses().stream().map(it -> clause(it, false)).toList());
    }

    private Statement let(Command.Let let) {
        Symbol local = new Symbol(let.variable().name(), Symbol.Kind.LOCAL, expressions.position(let.span()), null);
        Statement.Assign binding = new Statement.Assign(
                new Expression.Variable(local, let.variable().span()),
                integer(let.value()),
                let.span().to(let.value().span()));
        return Derived.Let.of(binding, expressions.binding(local, () -> block(let.body())), let.span());
    }

    private Expression.Variable variable(Expr.Variable variable) {
        return expressions.whole(variable, null);
    }

    private Expression integer(Expr expr) {
        return expressions.value(expr, Type.INT);
    }

    private Expression test(Expr expr) {
        return expressions.value(expr, Type.BOOL);
    }
}
