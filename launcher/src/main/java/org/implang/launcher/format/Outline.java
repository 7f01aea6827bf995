package org.implang.launcher.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.Text;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.LineMap;
import org.implang.syntax.Operator;
import org.implang.syntax.Program;
import org.implang.syntax.Span;
import org.implang.values.Values;

/** A syntax tree with every node in one shape, for {@code imp ast}. */
public record Outline(String kind, Map<String, Object> attributes, Span span, List<Outline> children) {
    public static Outline of(Program program, int length) {
        return node(
                "Program",
                new Span(0, length),
                commands(program.commands()),
                "dialect",
                program.dialect().id());
    }

    private static Outline node(String kind, Span span, List<Outline> children, Object... attributes) {
        return new Outline(kind, Json.object(attributes), span, children);
    }

    private static List<Outline> commands(List<Command> commands) {
        List<Outline> outlines = new ArrayList<>();
        for (Command command : commands) {
            outlines.add(command(command));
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
            case Command.Skip _ -> node("Skip", span, List.of());
            case Command.Assign _ -> node("Assign", span, items(command.expressions()));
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
            case Command.DeclareArray _ -> node("DeclareArray", span, items(command.expressions()));
            case Command.Print print -> node("Print", span, items(print.items()));
            case Command.Assert _ -> node("Assert", span, items(command.expressions()));
            case Command.If choice -> {
                List<Outline> parts = new ArrayList<>();
                for (Command.Arm arm : choice.arms()) {
                    parts.add(item(arm.condition()));
                    parts.add(block("Then", arm.body(), arm.span()));
                }
                if (!choice.otherwise().isEmpty()) {
                    parts.add(block("Else", choice.otherwise(), span));
                }
                yield node("If", span, parts);
            }
            case Command.While loop ->
                node("While", span, List.of(item(loop.condition()), block("Body", loop.body(), span)));
            case Command.For loop ->
                node(
                        "For",
                        span,
                        List.of(
                                block("Start", loop.start(), span),
                                item(loop.condition()),
                                block("Step", loop.step(), span),
                                block("Body", loop.body(), span)));
        };
    }

    private static Outline item(Item item) {
        Span span = item.span();
        List<Outline> parts = item instanceof Expr expr ? items(expr.parts()) : List.of();
        return switch (item) {
            case Item.Text text -> node("String", span, parts, "value", text.value());
            case Expr.Numeral numeral -> node("Number", span, parts, "value", numeral.value());
            case Expr.Truth truth -> node("Boolean", span, parts, "value", truth.value());
            case Expr.Variable variable -> node("Variable", span, parts, "name", variable.name());
            case Expr.Element _ -> node("Element", span, parts);
            case Expr.ArrayLiteral _ -> node("Array", span, parts);
            case Expr.Length _ -> node("Length", span, parts);
            case Expr.Negation _ -> node("Negation", span, parts);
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
        Outline result = operands.get(chain.groupsRight() ? last : 0);
        for (int done = 0; done < last; done++) {
            int i = chain.groupsRight() ? last - 1 - done : done;
            List<Outline> pair =
                    chain.groupsRight() ? List.of(operands.get(i), result) : List.of(result, operands.get(i + 1));
            result = node("Binary", chain.spanOf(i), pair, "operator", symbols.get(i));
        }
        return result;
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

    /** The end of a span is the position after its last character. */
    public void writeJson(LineMap lines, Output out) {
        out.print("{\"kind\": \"" + kind + "\", ");
        attributes.forEach((key, value) -> {
            out.print("\"" + key + "\": ");
            Json.write(value, out);
            out.print(", ");
        });
        out.print("\"span\": {\"line\": " + lines.line(span.start()) + ", \"column\": " + lines.column(span.start())
                + ", \"endLine\": " + lines.line(span.end()) + ", \"endColumn\": " + lines.column(span.end())
                + "}, \"children\": [");
        for (int i = 0; i < children.size(); i++) {
            out.print(i == 0 ? "" : ", ");
            children.get(i).writeJson(lines, out);
        }
        out.print("]}");
    }
}
