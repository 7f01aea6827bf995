package org.implang.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Contract;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Signature;
import org.implang.syntax.SyntaxTree;
import org.implang.syntax.Type;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** Tells the types of variables from their use, by unification. Where uses disagree the first wins, so nothing may rely on it: a proof meets the others as type errors. */
public final class UsageTypes {
    private static final int DEEPEST = 8;

    private static final class Node {
        @Nullable
        Node same;

        @Nullable
        Type scalar;

        @Nullable
        Node element;

        Node root() {
            Node root = this;
            while (root.same != null) {
                root = root.same;
            }
            return root;
        }
    }

    private final Map<List<String>, Node> variables = new HashMap<>();
    private final Map<String, Definition> functions = new HashMap<>();

    /** What assignments and calls say is weaker than what operators say: a variable may change its type, and a function may take several. */
    private final List<Runnable> later = new ArrayList<>();

    private String scope = "";

    public UsageTypes(SyntaxTree program, Map<String, Object> fixed) {
        program.functions().forEach(it -> functions.put(it.name(), it));
        fixed.forEach((name, value) -> unify(variable(name), node(Values.typeOf(value))));
        Command.walk(program.commands(), this::command);
        for (Definition function : program.functions()) {
            scope = function.name();
            function.signature()
                    .parameters()
                    .forEach(it ->
                            unify(variable(it.name()), node(Objects.requireNonNullElse(it.type(), Type.UNKNOWN))));
            Command.walk(function.body(), this::command);
        }
        later.forEach(Runnable::run);
    }

    /** What nothing settles is an integer. */
    public Type of(@Nullable Definition function, String name) {
        return type(find(function, name), 0, Type.INT);
    }

    /** What nothing settles is unknown. */
    public Type evident(@Nullable Definition function, String name) {
        return type(find(function, name), 0, Type.UNKNOWN);
    }

    private Node find(@Nullable Definition function, String name) {
        return variable(function == null ? "" : function.name(), name);
    }

    private static Type type(Node node, int depth, Type otherwise) {
        Node root = node.root();
        return root.element != null && depth < DEEPEST
                ? type(root.element, depth + 1, otherwise).array()
                : Objects.requireNonNullElse(root.scalar, otherwise);
    }

    private void command(Command command) {
        switch (command) {
            case Command.Assign it -> link(expression(it.target()), expression(it.value()));
            case Command.Declare it -> Stream.of(it.variable(), it.initial()).forEach(expr -> expect(expr, it.type()));
            case Command.DeclareSized it -> {
                expect(it.variable(), it.type());
                it.sizes().forEach(size -> expect(size, Type.INT));
            }
            case Command.DeclareArray it -> {
                expect(it.variable(), Type.EMPTY_ARRAY);
                expression(it.value());
            }
            case Command.Return it ->
                it.expressions().forEach(value -> link(variable(Contract.RESULT), expression(value)));
            case Command.Change _, Command.Read _, Command.Descend _ ->
                command.expressions().forEach(it -> expect(it, Type.INT));
            case Command.Assert _, Command.If _, Command.Loop _ ->
                command.expressions().forEach(it -> expect(it, Type.BOOL));
            default -> command.expressions().forEach(this::expression);
        }
    }

    private Node expression(Expr expr) {
        return switch (expr) {
            case Expr.Numeral _, Expr.Negation _ -> uniform(expr.parts(), node(Type.INT));
            case Expr.Truth _, Expr.Not _ -> uniform(expr.parts(), node(Type.BOOL));
            case Expr.Variable it -> variable(it.name());
            case Expr.Reference it -> expression(it.place());
            case Expr.Element _, Expr.Indexing _ -> {
                Node element = new Node();
                unify(expression(expr.parts().getFirst()), arrayOf(element));
                expect(expr.parts().getLast(), Type.INT);
                yield element;
            }
            case Expr.Length it -> {
                expect(it.array(), Type.EMPTY_ARRAY);
                yield node(Type.INT);
            }
            case Expr.ArrayLiteral it -> arrayOf(uniform(it.elements(), new Node()));
            case Expr.Conditional it -> {
                expect(it.condition(), Type.BOOL);
                yield uniform(List.of(it.whenTrue(), it.whenFalse()), new Node());
            }
            case Expr.Quantifier it -> {
                uniform(List.of(it.name(), it.from(), it.to()), node(Type.INT));
                yield uniform(List.of(it.body()), node(Type.BOOL));
            }
            case Expr.Call it -> call(it);
            case Expr.Operation it -> {
                Operator first = it.operators().getFirst();
                Node operands = uniform(
                        it.operands(),
                        node(
                                first.isLogical()
                                        ? Type.BOOL
                                        : first.isEquality()
                                                ? Type.UNKNOWN
                                                : first == Operator.CONCATENATE ? Type.EMPTY_ARRAY : Type.INT));
                yield it.level() == Level.COMPARISON ? node(Type.BOOL) : operands;
            }
        };
    }

    private Node call(Expr.Call call) {
        Definition callee = functions.get(call.name());
        if (callee == null) {
            uniform(call.arguments(), node(Type.INT));
            return node(Builtin.named(call.name()) == Builtin.EOF ? Type.BOOL : Type.INT);
        }
        List<Signature.Parameter> parameters = callee.signature().parameters();
        for (int i = 0; i < Math.min(parameters.size(), call.arguments().size()); i++) {
            link(
                    expression(call.arguments().get(i)),
                    variable(call.name(), parameters.get(i).name()));
        }
        Node result = new Node();
        link(result, variable(call.name(), Contract.RESULT));
        return result;
    }

    private Node uniform(List<Expr> exprs, Node type) {
        exprs.forEach(it -> unify(expression(it), type));
        return type;
    }

    private void expect(Expr expr, Type type) {
        unify(expression(expr), node(type));
    }

    private void link(Node one, Node other) {
        later.add(() -> unify(one, other));
    }

    private Node variable(String name) {
        return variable(scope, name);
    }

    private Node variable(String function, String name) {
        return variables.computeIfAbsent(List.of(function, Contract.parameter(name)), _ -> new Node());
    }

    private static Node node(Type type) {
        Node node = type.isArray() ? arrayOf(node(type.element())) : new Node();
        node.scalar = type == Type.INT || type == Type.BOOL ? type : null;
        return node;
    }

    private static Node arrayOf(Node element) {
        Node array = new Node();
        array.element = element;
        return array;
    }

    private static void unify(Node first, Node second) {
        Node one = first.root();
        Node other = second.root();
        if (one == other) {
            return;
        }
        if (other.scalar == null && other.element == null) {
            other.same = one;
        } else if (one.scalar == null && one.element == null) {
            one.same = other;
        } else if (one.element != null && other.element != null) {
            other.same = one;
            unify(one.element, other.element);
        }
    }
}
