package org.implang.convert;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.implang.operations.Arithmetic;
import org.implang.program.Unparser;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Rewriter;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** Writes the operators of {@code --integers} and {@code --division}, and the operands that {@code imp} lacks, as calls. */
record SpelledArithmetic(Arithmetic arithmetic, Helpers helpers) {
    List<Command> block(List<Command> commands) {
        List<Command> result = new ArrayList<>();
        for (Command command : arithmetic.wraps()
                ? commands.stream()
                        .flatMap(SpelledArithmetic::withoutReadInHeader)
                        .toList()
                : commands) {
            boolean altered = command instanceof Command.Change change && arithmetic.alters(change.operator());
            if (altered && ((Command.Change) command).target().holdsCall()) {
                throw new Unsayable(
                        "imp would have to make this call twice", "give the index to a variable first", command.span());
            }
            List<Command> parts = altered
                    ? List.of(((Command.Change) command).asAssignment())
                    : command instanceof Command.Read read && arithmetic.wraps()
                            ? read.targets().stream()
                                    .<Command>map(target -> new Command.Assign(
                                            target,
                                            new Expr.Call(Builtin.READ.id(), List.of(), read.span()),
                                            read.span()))
                                    .toList()
                            : List.of(command);
            parts.forEach(part -> result.add(ranged(Rewriter.command(part, this::expression, this::block))));
        }
        return result;
    }

    /** A {@code havoc} with no range gives only the integers that the arithmetic has. */
    private Command ranged(Command command) {
        if (!(command instanceof Command.Havoc havoc)
                || !havoc.range().isEmpty()
                || arithmetic.range() == Options.Range.EXACT) {
            return command;
        } else if (!arithmetic.wraps()) {
            throw new Unsayable(
                    "imp would give this a negative number too", "give it a range: `in 0..100`", havoc.span());
        }
        BigInteger end = BigInteger.TWO.pow((arithmetic.range() == Options.Range.INT32 ? Integer.SIZE : Long.SIZE) - 1);
        return new Command.Havoc(
                havoc.target(),
                List.of(Unparser.literal(Integers.of(end.negate())), Unparser.literal(Integers.of(end))),
                havoc.span());
    }

    Expr expression(Expr whole) {
        return Rewriter.bottomUp(whole, this::part);
    }

    private Expr part(Expr expr) {
        Span span = expr.span();
        return switch (expr) {
            case Expr.Numeral numeral
            when arithmetic.wraps() -> Unparser.literal(arithmetic.fit(Integers.of(numeral.value())));
            // One with no text is the sign of an input.
            case Expr.Negation negation
            when arithmetic.alters(Operator.SUBTRACT) && !span.isEmpty() ->
                arithmetic.wraps()
                        ? wrapped(negation)
                        : pair(Unparser.literal(0L), Operator.SUBTRACT, negation.operand(), span);
            case Expr.Complement it
            when arithmetic.range() == Options.Range.NATURAL ->
                pair(Unparser.literal(-1L), Operator.SUBTRACT, it.operand(), span);
            case Expr.Call call when Builtin.named(call.name()) == Builtin.READ -> wrapped(call);
            case Expr.Call call
            when Builtin.named(call.name()) == Builtin.FACTORIAL ->
                wrapped(helpers.call(
                        "factorial",
                        "(n) { assert n >= 0; return n == 0 ? 1 : n * $(n - 1); }",
                        span,
                        call.arguments().getFirst()));
            case Expr.Call call when Builtin.named(call.name()) == Builtin.ABS -> wrapped(call);
            case Expr.Operation chain when chain.operators().stream().anyMatch(arithmetic::alters) -> chain(chain);
            default -> expr;
        };
    }

    private Expr chain(Expr.Operation chain) {
        int last = chain.operators().size();
        if (last > Limits.NESTING / 8) {
            throw new Unsayable(
                    "imp would have to nest these operations past its limit", "split the expression", chain.span());
        }
        return chain.reduce(
                chain.operands()::get, (left, operator, right, _) -> pair(left, operator, right, chain.span()));
    }

    private Expr pair(Expr left, Operator operator, Expr right, Span span) {
        Expr plain = Expr.Operation.of(left, operator, right, span);
        if (!arithmetic.alters(operator)) {
            return plain;
        }
        return wrapped(
                switch (operator) {
                    case SUBTRACT ->
                        arithmetic.wraps()
                                ? plain
                                : helpers.call("monus", "(a, b) { return a < b ? 0 : a - b; }", span, left, right);
                    case DIVIDE ->
                        arithmetic.truncates()
                                ? helpers.call(
                                        "quotient",
                                        "(a, b) { return (a < 0) == (b < 0) ? a / b : -(-a / b); }",
                                        span,
                                        left,
                                        right)
                                : plain;
                    case REMAINDER ->
                        helpers.call(
                                "remainder",
                                "(a, b) { return (a < 0) == (b < 0) ? a % b : -(-a % b); }",
                                span,
                                left,
                                right);
                    case POWER ->
                        helpers.call(
                                "power",
                                "(a, n) { return n < 2 ? a ^ n : $(a * a % 2 ^ 64, n / 2) * a ^ (n % 2) % 2 ^ 64; }",
                                span,
                                left,
                                right);
                    case SHIFT_LEFT ->
                        helpers.call("shifted", "(a, n) { return a << (n < 64 ? n : 64); }", span, left, right);
                    default -> plain;
                });
    }

    private Expr wrapped(Expr expr) {
        int bits = arithmetic.range() == Options.Range.INT32 ? Integer.SIZE : Long.SIZE;
        return arithmetic.wraps()
                ? helpers.call(
                        "int" + bits,
                        "(x) { return (x + 2 ^ " + (bits - 1) + ") % 2 ^ " + bits + " - 2 ^ " + (bits - 1) + "; }",
                        expr.span(),
                        expr)
                : expr;
    }

    /** A {@code read} becomes several commands, which the header of a {@code for} cannot hold. Such a loop becomes a {@code while}. */
    private static Stream<Command> withoutReadInHeader(Command command) {
        if (!(command instanceof Command.Loop loop)
                || Stream.concat(loop.start().stream(), loop.step().stream())
                        .noneMatch(Command.Read.class::isInstance)) {
            return Stream.of(command);
        }
        List<Command> body = Stream.concat(stepBeforeContinue(loop.body(), loop.step()).stream(), loop.step().stream())
                .toList();
        return Stream.concat(
                loop.start().stream(),
                Stream.of(new Command.Loop(List.of(), loop.condition(), List.of(), loop.clauses(), body, loop.span())));
    }

    private static List<Command> stepBeforeContinue(List<Command> block, List<Command> step) {
        List<Command> result = new ArrayList<>();
        for (Command command : block) {
            result.addAll(command instanceof Command.Continue ? step : List.of());
            result.add(
                    !(command instanceof Command.Loop)
                            ? Rewriter.command(
                                    command, UnaryOperator.identity(), inner -> stepBeforeContinue(inner, step))
                            : command);
        }
        return result;
    }
}
