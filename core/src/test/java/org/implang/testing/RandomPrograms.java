package org.implang.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Level;
import org.implang.syntax.Notation;
import org.implang.syntax.Notation.Trait;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;

/** Makes random trees that a dialect's grammar can express. They end, and most get far before any error. */
public final class RandomPrograms {
    private static final Span AT = Span.NONE;
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "3",
            "5",
            "7",
            "10",
            "46341",
            "2147483647",
            "4294967296",
            "9223372036854775807",
            "18446744073709551616");

    private final Random random;
    private final Dialect dialect;
    private final Notation notation;
    private int loops;

    public RandomPrograms(long seed, Dialect dialect) {
        this.random = new Random(seed);
        this.dialect = dialect;
        this.notation = Notation.of(dialect);
    }

    public List<Command> program() {
        List<Command> commands = new ArrayList<>();
        for (String name : List.of("x", "y", "len", "k0", "k1", "k2")) {
            if (dialect != Dialect.WHILE || random.nextBoolean()) {
                commands.add(introduce(Type.INT, name, number(random.nextInt(9))));
            }
        }
        if (dialect != Dialect.WHILE) {
            commands.add(introduce(Type.BOOL, "p", new Expr.Truth(true, AT)));
        }
        if (dialect == Dialect.IMPURE) {
            commands.add(new Command.DeclareArray(variable("a"), number(3), AT));
        } else if (hasLiterals()) {
            commands.add(introduce(
                    Type.INT_ARRAY, "a", new Expr.ArrayLiteral(List.of(number(4), number(1), number(6)), AT)));
            commands.add(introduce(Type.INT_ARRAY, "b", variable("a")));
            commands.add(
                    introduce(Type.BOOL_ARRAY, "f", new Expr.ArrayLiteral(List.of(truth(1), truth(0), truth(0)), AT)));
        }
        commands.addAll(block(3, 6));
        return commands;
    }

    private boolean hasLiterals() {
        return notation.has(Trait.BRACKET_ARRAYS) || notation.has(Trait.BRACE_ARRAYS);
    }

    private boolean hasDeclarations() {
        return dialect == Dialect.IMP || dialect == Dialect.EOLI;
    }

    private Command introduce(Type type, String name, Expr value) {
        boolean declared = dialect == Dialect.IMPURE || (hasDeclarations() && random.nextBoolean());
        return declared ? new Command.Declare(type, variable(name), value, AT) : assign(name, value);
    }

    private List<Command> block(int depth, int most) {
        List<Command> commands = new ArrayList<>();
        for (int i = random.nextInt(most + 1); i > 0; i--) {
            int choice = depth == 0 ? 9 : random.nextInt(7);
            if (choice == 0) {
                commands.add(choice(depth));
            } else if (choice == 1) {
                commands.addAll(loop(depth));
            } else {
                commands.add(simple());
            }
        }
        return commands;
    }

    private Command choice(int depth) {
        List<Command.Arm> arms = new ArrayList<>();
        do {
            arms.add(new Command.Arm(truth(2), block(depth - 1, 3), AT));
        } while (random.nextInt(3) == 0);
        List<Command> otherwise = block(depth - 1, 2);
        // An `else` that holds only an `if` is one more arm.
        return new Command.If(
                arms, otherwise.size() == 1 && otherwise.getFirst() instanceof Command.If ? List.of() : otherwise, AT);
    }

    private List<Command> loop(int depth) {
        String counter = "k" + loops++;
        Expr condition = Expr.Operation.of(variable(counter), Operator.LESS, number(random.nextInt(4)), AT);
        Command start = assign(counter, number(0));
        boolean increments = (dialect == Dialect.IMP || dialect == Dialect.RCL) && random.nextBoolean();
        Command step = new Command.Increment(variable(counter), true, AT).asAssignment();
        List<Command> body = block(depth - 1, 3);
        loops--;
        if ((hasDeclarations() || dialect == Dialect.RCL) && random.nextBoolean()) {
            return List.of(new Command.Loop(
                    List.of(start),
                    condition,
                    List.of(increments ? new Command.Increment(variable(counter), true, AT) : step),
                    body,
                    AT));
        }
        body.add(step);
        return List.of(start, Command.Loop.of(condition, body, AT));
    }

    private Command simple() {
        return switch (random.nextInt(14)) {
            case 0 -> new Command.Skip(AT);
            case 1 -> dialect == Dialect.WHILE ? simple() : assign("p", truth(2));
            case 2, 3 ->
                notation.has(Trait.ELEMENTS)
                        ? new Command.Assign(element(hasLiterals() ? pick("a", "b") : "a"), integer(2), AT)
                        : simple();
            case 4, 5 -> hasLiterals() ? assign(pick("a", "b"), array(2)) : simple();
            case 6 -> hasLiterals() ? new Command.Assign(element("f"), truth(1), AT) : simple();
            case 7 -> hasDeclarations() ? declaration() : simple();
            case 8 ->
                dialect == Dialect.IMP
                        ? new Command.Print(List.of(new Item.Text("a \"b\"\t\\", AT), any(1)), AT)
                        : simple();
            case 9 -> random.nextInt(4) == 0 ? assign(pick("x", "p", "b", "u"), any(1)) : simple();
            default -> assign(pick("x", "y", "len"), integer(3));
        };
    }

    private Command declaration() {
        return switch (random.nextInt(4)) {
            case 0 ->
                new Command.Declare(Type.INT, variable(pick("x", "y")), random.nextBoolean() ? null : integer(1), AT);
            case 1 ->
                new Command.DeclareSized(Type.INT_ARRAY, variable("b"), List.of(number(3 + random.nextInt(2))), AT);
            case 2 -> new Command.DeclareSized(Type.BOOL_ARRAY, variable("f"), List.of(number(3)), AT);
            default -> new Command.Declare(Type.BOOL_ARRAY, variable("u"), null, AT);
        };
    }

    private Expr any(int depth) {
        int kind = random.nextInt(hasLiterals() ? 4 : 3);
        return kind == 0
                ? truth(depth)
                : kind == 3 ? array(depth) : kind == 1 ? variable(pick("x", "p", "u")) : integer(depth);
    }

    private Expr integer(int depth) {
        return switch (random.nextInt(depth == 0 ? 4 : 10)) {
            case 0 -> new Expr.Numeral(new BigInteger(NUMBERS.get(random.nextInt(NUMBERS.size()))), AT);
            case 1, 2 -> variable(dialect == Dialect.RCL && random.nextInt(6) == 0 ? "p" : pick("x", "y", "len", "k0"));
            case 3 -> notation.has(Trait.ELEMENTS) ? element("a") : number(1 + random.nextInt(9));
            case 4 -> random.nextInt(30) == 0 ? any(depth - 1) : new Expr.Negation(integer(depth - 1), AT);
            case 5 ->
                notation.has(Operator.POWER)
                        ? Expr.Operation.of(integer(0), Operator.POWER, number(random.nextInt(3)), AT)
                        : integer(depth);
            case 6 -> notation.has(Trait.LENGTH) ? new Expr.Length(array(depth - 1), AT) : integer(depth);
            case 7 ->
                chain(Level.PRODUCT, () -> random.nextBoolean() ? number(1 + random.nextInt(9)) : integer(depth - 1));
            default -> chain(Level.SUM, () -> integer(depth - 1));
        };
    }

    private Expr truth(int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 7)) {
            case 0 -> new Expr.Truth(random.nextBoolean(), AT);
            case 1 -> dialect == Dialect.WHILE ? truth(depth) : variable("p");
            case 2 -> new Expr.Not(truth(depth - 1), AT);
            case 3 -> chain(random.nextBoolean() ? Level.AND : Level.OR, () -> truth(depth - 1));
            case 4 -> hasLiterals() ? Expr.Operation.of(array(0), Operator.EQUAL, array(1), AT) : truth(depth);
            default -> Expr.Operation.of(integer(depth - 1), operator(Level.COMPARISON), integer(depth - 1), AT);
        };
    }

    private Expr array(int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 5)) {
            case 0 ->
                new Expr.ArrayLiteral(
                        Stream.generate(() -> integer(0))
                                .limit(pick(0, 1, 3, 3, 4))
                                .toList(),
                        AT);
            case 1, 2 -> variable(pick("a", "b"));
            default ->
                concatenation(
                        List.of(variable(pick("a", "b")), new Expr.ArrayLiteral(List.of(integer(0)), AT), array(0))
                                .subList(0, pick(2, 2, 3)));
        };
    }

    private static Expr concatenation(List<Expr> operands) {
        return new Expr.Operation(operands, Collections.nCopies(operands.size() - 1, Operator.CONCATENATE), false, AT);
    }

    private Expr chain(Level level, Supplier<Expr> operand) {
        int count = pick(1, 1, 2, 3);
        return new Expr.Operation(
                Stream.generate(operand).limit(count + 1L).toList(),
                Stream.generate(() -> operator(level)).limit(count).toList(),
                notation.groupsRight(level),
                AT);
    }

    private Operator operator(Level level) {
        return pick(Stream.of(Operator.values())
                .filter(it -> it.level() == level && notation.has(it))
                .toArray(Operator[]::new));
    }

    private Expr.Element element(String array) {
        return new Expr.Element(
                variable(array),
                random.nextBoolean() ? number(random.nextInt(3)) : loops > 0 ? variable("k0") : number(0),
                AT);
    }

    private static Command assign(String name, Expr value) {
        return new Command.Assign(variable(name), value, AT);
    }

    private static Expr.Variable variable(String name) {
        return new Expr.Variable(name, AT);
    }

    private static Expr number(int value) {
        return new Expr.Numeral(BigInteger.valueOf(value), AT);
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
