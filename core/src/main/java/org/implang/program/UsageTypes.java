package org.implang.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.syntax.Builtin;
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

    private final Map<List<Object>, Node> variables = new HashMap<>();
    private final Program program;

    /** What assignments and calls say is weaker than what operators say: a variable may change its type, and a function may take several. */
    private final List<Runnable> later = new ArrayList<>();

    private String scope = "";

    public UsageTypes(Program program, Map<String, Object> fixed) {
        this.program = program;
        fixed.forEach((name, value) -> unify(variable(Symbol.variable(name)), node(Values.typeOf(value))));
        Statement.walk(program.top().body(), this::command);
        for (Subprogram function : program.functions()) {
            scope = function.name();
            function.signature()
                    .parameters()
                    .forEach(it ->
                            unify(variable(Symbol.of(it)), node(Objects.requireNonNullElse(it.type(), Type.UNKNOWN))));
            Statement.walk(function.body(), this::command);
        }
        later.forEach(Runnable::run);
    }

    /** What nothing settles is an integer. */
    public Type of(@Nullable Subprogram function, Symbol name) {
        return type(find(function, name), 0, Type.INT);
    }

    /** What nothing settles is unknown. */
    public Type evident(@Nullable Subprogram function, Symbol name) {
        return type(find(function, name), 0, Type.UNKNOWN);
    }

    private Node find(@Nullable Subprogram function, Symbol name) {
        return variable(function == null ? "" : function.name(), name);
    }

    private static Type type(Node node, int depth, Type otherwise) {
        Node root = node.root();
        return root.element != null && depth < DEEPEST
                ? type(root.element, depth + 1, otherwise).array()
                : Objects.requireNonNullElse(root.scalar, otherwise);
    }

    private void command(Statement command) {
        switch (command) {
            case Statement.Assign it -> link(expression(it.target()), expression(it.value()));
            case Statement.Declare it -> Stream.of(it.variable(), it.value()).forEach(expr -> expect(expr, it.type()));
            case Statement.DeclareArray it
            when it.type() != null -> {
                expect(it.variable(), Objects.requireNonNull(it.type()));
                it.sizes().forEach(size -> expect(size, Type.INT));
            }
            case Statement.DeclareArray it -> {
                expect(it.variable(), Type.EMPTY_ARRAY);
                expression(it.sizes().getFirst());
            }
            case Statement.Return it ->
                it.expressions().forEach(value -> link(variable(Symbol.RESULT), expression(value)));
            case Statement.Update _, Statement.Read _, Statement.Havoc _, Statement.Descend _ ->
                command.expressions().forEach(it -> expect(it, Type.INT));
            case Statement.Assert _, Statement.Await _, Statement.Branching _, Statement.Loop _ ->
                command.expressions().forEach(it -> expect(it, Type.BOOL));
            default -> command.expressions().forEach(this::expression);
        }
    }

    private Node expression(Expression expr) {
        return switch (expr) {
            case Expression.Numeral _, Expression.Negation _, Expression.Complement _, Expression.Chain _ ->
                uniform(expr.parts(), node(Type.INT));
            case Expression.Truth _, Expression.Not _, Expression.Logic _ -> uniform(expr.parts(), node(Type.BOOL));
            case Expression.Variable it -> variable(it.symbol());
            case Expression.Reference it -> expression(it.place());
            case Expression.Element _, Expression.Indexing _ -> {
                Node element = new Node();
                unify(expression(expr.parts().getFirst()), arrayOf(element));
                expect(expr.parts().getLast(), Type.INT);
                yield element;
            }
            case Expression.Slice it -> {
                uniform(it.parts().subList(1, it.parts().size()), node(Type.INT));
                yield uniform(List.of(it.array()), node(Type.EMPTY_ARRAY));
            }
            case Expression.Length it -> {
                expect(it.array(), Type.EMPTY_ARRAY);
                yield node(Type.INT);
            }
            case Expression.ArrayLiteral it -> arrayOf(uniform(it.elements(), new Node()));
            case Expression.Conditional it -> {
                expect(it.condition(), Type.BOOL);
                yield uniform(List.of(it.whenTrue(), it.whenFalse()), new Node());
            }
            case Expression.Quantifier it -> {
                uniform(List.of(it.variable(), it.from(), it.to()), node(Type.INT));
                yield uniform(List.of(it.body()), node(Type.BOOL));
            }
            case Expression.Call it -> call(it);
            case Expression.Binary it -> {
                Node operands = uniform(it.parts(), node(it.operator().operandType()));
                yield it.operator().isComparison() ? node(Type.BOOL) : operands;
            }
            case Expression.Concatenation it -> uniform(it.operands(), node(Type.EMPTY_ARRAY));
        };
    }

    private Node call(Expression.Call call) {
        Subprogram callee = program.function(call.name());
        if (callee == null) {
            uniform(call.arguments(), node(Type.INT));
            return node(call.builtin() == Builtin.EOF ? Type.BOOL : Type.INT);
        }
        List<Symbol> parameters = callee.parameters();
        for (int i = 0; i < Math.min(parameters.size(), call.arguments().size()); i++) {
            link(expression(call.arguments().get(i)), variable(call.name(), parameters.get(i)));
        }
        Node result = new Node();
        link(result, variable(call.name(), Symbol.RESULT));
        return result;
    }

    private Node uniform(List<Expression> exprs, Node type) {
        exprs.forEach(it -> unify(expression(it), type));
        return type;
    }

    private void expect(Expression expr, Type type) {
        unify(expression(expr), node(type));
    }

    private void link(Node one, Node other) {
        later.add(() -> unify(one, other));
    }

    private Node variable(Symbol name) {
        return variable(scope, name);
    }

    private Node variable(String function, Symbol name) {
        return variables.computeIfAbsent(
                List.of(function, name.is(Symbol.Kind.OLD) ? name.plain() : name), _ -> new Node());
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
