package org.implang.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.LineMap;
import org.implang.syntax.Operator;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.values.Values;

/** A syntax tree with every node in one shape, for {@code imp ast}. */
public record Outline(String kind, Map<String, Object> attributes, Span span, List<Outline> children) {
    public static Outline of(SyntaxTree program, int length) {
        return node(
                "Program",
                new Span(0, length),
                Stream.concat(
                                program.functions().stream().map(Outline::function),
                                commands(program.commands()).stream())
                        .sorted(Comparator.comparingInt(it -> it.span().start()))
                        .toList(),
                "dialect",
                program.dialect().id());
    }

    private static Outline function(Definition function) {
        List<Outline> parts = new ArrayList<>();
        for (Signature.Parameter parameter : function.signature().parameters()) {
            parts.add(node(
                    parameter.isResult()
                            ? "ResultParameter"
                            : parameter.byReference() ? "ReferenceParameter" : "Parameter",
                    parameter.span(),
                    List.of(),
                    "name",
                    parameter.name()));
            Optional.ofNullable(parameter.type())
                    .ifPresent(type -> parts.getLast().attributes().put("type", type.spelling()));
        }
        parts.addAll(commands(function.clauses()));
        parts.add(block("Body", function.body(), function.span()));
        return node("Function", function.span(), parts, "name", function.name());
    }

    private static Outline node(String kind, Span span, List<Outline> children, Object... attributes) {
        return new Outline(kind, Json.object(attributes), span, children);
    }

    private static List<Outline> commands(List<Command> commands) {
        List<Outline> outlines = new ArrayList<>();
        for (Command command : commands) {
            // Brackets leave no trace around commands, as they leave none around expressions.
            outlines.addAll(
                    command instanceof Command.Group group ? commands(group.body()) : List.of(command(command)));
        }
        return outlines;
    }

    private static List<Outline> items(List<? extends Item> items) {
        List<Outline> outlines = new ArrayList<>();
        for (Item item : items) {
            outlines.add(item(item));
        }
        return outlines;
    }

    /** An empty block takes the span of the command that it belongs to. */
    private static Outline block(String role, List<Command> commands, Span owner) {
        Span span = commands.isEmpty()
                ? owner
                : commands.getFirst().span().to(commands.getLast().span());
        return node(role, span, commands(commands));
    }

    private static Outline command(Command command) {
        Span span = command.span();
        return switch (command) {
            case Command.Update update ->
                node(
                        "Update",
                        span,
                        items(command.expressions()),
                        "operator",
                        update.operator().symbol());
            case Command.Increment increment ->
                node(increment.up() ? "Increment" : "Decrement", span, items(command.expressions()));
            case Command.Declare declare ->
                node(
                        "Declare",
                        span,
                        items(command.expressions()),
                        "type",
                        declare.type().spelling());
            case Command.DeclareSized sized ->
                node(
                        "DeclareSized",
                        span,
                        items(command.expressions()),
                        "type",
                        sized.type().spelling());

            case Command.Repeat loop ->
                node("Repeat", span, List.of(block("Body", loop.body(), span), item(loop.condition())));
            case Command.Count loop ->
                node(
                        "ForTo",
                        span,
                        List.of(
                                item(loop.counter()),
                                item(loop.from()),
                                item(loop.bound()),
                                block("Body", loop.body(), span)));
            case Command.Let let ->
                node("Let", span, List.of(item(let.variable()), item(let.value()), block("Body", let.body(), span)));
            case Command.Note note -> node("Note", span, List.of(item(note.formula())));
            case Command.Assert it -> node(capitalised(it.role().word()), span, items(it.expressions()));
            case Command.Descend it -> node("Decreases", span, items(it.measures()));
            case Command.Unset _, Command.Group _ -> throw new AssertionError("no outline shows one");
            case Command.Atomic it -> node("Atomic", span, commands(it.body()));
            case Command.Choice _, Command.Parallel _ ->
                node(
                        command.getClass().getSimpleName(),
                        span,
                        command.blocks().stream()
                                .map(it -> block("Branch", it, span))
                                .toList());
            case Command.Guarded it -> node(it.repeats() ? "GuardedDo" : "GuardedIf", span, arms(it.arms()));
            case Command.Print print -> node("Print", span, items(print.items()));
            case Command.Simple _ -> node(command.getClass().getSimpleName(), span, items(command.expressions()));
            case Command.If choice -> {
                List<Outline> parts = arms(choice.arms());
                if (!choice.otherwise().isEmpty()) {
                    parts.add(block("Else", choice.otherwise(), span));
                }
                yield node("If", span, parts);
            }
            case Command.Loop loop -> {
                List<Outline> parts = new ArrayList<>(
                        loop.isFor()
                                ? List.of(
                                        block("Start", loop.start(), span),
                                        item(loop.condition()),
                                        block("Step", loop.step(), span))
                                : List.of(item(loop.condition())));
                parts.addAll(commands(loop.clauses()));
                parts.add(block("Body", loop.body(), span));
                yield node(loop.isFor() ? "For" : "While", span, parts);
            }
        };
    }

    private static List<Outline> arms(List<Command.Arm> arms) {
        List<Outline> parts = new ArrayList<>();
        for (Command.Arm arm : arms) {
            parts.add(item(arm.condition()));
            parts.add(block("Then", arm.body(), arm.span()));
        }
        return parts;
    }

    private static String capitalised(String word) {
        return Character.toUpperCase(word.charAt(0)) + word.substring(1);
    }

    private static Outline item(Item item) {
        Span span = item.span();
        List<Outline> parts = item instanceof Expr expr ? items(expr.parts()) : List.of();
        return switch (item) {
            case Item.Text text -> node("String", span, parts, "value", text.value());
            case Expr.Numeral numeral -> node("Number", span, parts, "value", numeral.value());
            case Expr.Truth truth -> node("Boolean", span, parts, "value", truth.value());
            case Expr.Variable variable -> node("Variable", span, parts, "name", variable.name());
            case Expr.Quantifier it -> node(capitalised(it.word()), span, parts);
            case Expr.Element _, Expr.Indexing _ -> node("Element", span, parts);
            case Expr.ArrayLiteral _ -> node("Array", span, parts);
            case Expr.Length _ -> node("Length", span, parts);
            case Expr.Negation _ -> node("Negation", span, parts);
            case Expr.Conditional _ -> node("Conditional", span, parts);
            case Expr.Call call -> node("Call", span, parts, "name", call.name());
            case Expr.Reference _ -> node("Reference", span, parts);
            case Expr.Complement _ -> node("Complement", span, parts);
            case Expr.Slice it ->
                node(
                        "Slice",
                        span,
                        parts,
                        "ends",
                        (it.from() == null ? "" : "from") + ".." + (it.to() == null ? "" : "to"));
            case Expr.Not _ -> node("Not", span, parts);
            case Expr.Operation operation -> operation(operation, parts);
        };
    }

    /** A short chain is drawn as nested pairs, as a textbook would. A long one stays flat, so the output stays linear. */
    private static Outline operation(Expr.Operation chain, List<Outline> operands) {
        List<String> symbols = chain.operators().stream().map(Operator::symbol).toList();
        int last = symbols.size();
        if (last > 16) {
            return node(
                    "Chain",
                    chain.span(),
                    operands,
                    "grouping",
                    chain.groupsRight() ? "right" : "left",
                    "operators",
                    symbols);
        }
        return chain.reduce(
                operands::get,
                (left, operator, right, span) ->
                        node("Binary", span, List.of(left, right), "operator", operator.symbol()));
    }

    public void writeText(int depth, Output out) {
        StringBuilder line = new StringBuilder().repeat("  ", depth).append(kind);
        for (Object attribute : attributes.values()) {
            String shown = attribute instanceof Boolean ? Values.show(attribute) : Text.printable(attribute.toString());
            line.append(' ').append(kind.equals("String") ? '"' + shown + '"' : shown);
        }
        out.println(line.toString());
        for (Outline child : children) {
            child.writeText(depth + 1, out);
        }
    }

    public void writeJson(LineMap lines, Output out) {
        out.print("{\"kind\": \"" + kind + "\", ");
        attributes.forEach((key, value) -> {
            out.print("\"" + key + "\": ");
            Json.write(value, out);
            out.print(", ");
        });
        out.print("\"span\": ");
        Json.write(Json.span(span, lines), out);
        out.print(", \"children\": [");
        for (int i = 0; i < children.size(); i++) {
            out.print(i == 0 ? "" : ", ");
            children.get(i).writeJson(lines, out);
        }
        out.print("]}");
    }
}
