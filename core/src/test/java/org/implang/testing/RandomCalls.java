package org.implang.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes random programs with calls, {@code &}, rows, jumps and input. They end, and most get far before any error. */
public final class RandomCalls {
    private static final List<String> TYPES = List.of("int", "int[]", "int[][]");
    private static final List<List<String>> NAMES = List.of(List.of("x", "y"), List.of("a", "b"), List.of("g", "h"));

    /** Each has one parameter of each type after its fuel, and returns one of the types. */
    private record Callee(String name, List<Boolean> references, int result) {}

    private final Random random;
    private final int rounds;
    private final List<Callee> callees = new ArrayList<>();
    private int result = -1;
    private int loops;

    /** The top level repeats its commands so many times. */
    public RandomCalls(long seed, int rounds) {
        this.random = new Random(seed);
        this.rounds = rounds;
    }

    public String program() {
        StringBuilder text = new StringBuilder();
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            boolean plain = random.nextBoolean();
            Callee callee = new Callee(
                    "f" + i,
                    Stream.generate(() -> !plain && random.nextBoolean())
                            .limit(3)
                            .toList(),
                    random.nextInt(3));
            callees.add(callee);
            result = callee.result();
            text.append("function " + callee.name() + "(d");
            for (int type = 0; type < 3; type++) {
                text.append(", " + pick("", TYPES.get(type) + " ")
                        + (callee.references().get(type) ? "&" : "")
                        + NAMES.get(type).getFirst());
            }
            text.append(") "
                    + pick(
                            "",
                            "",
                            "requires len(a) < 5 ",
                            "decreases d + 9 ",
                            "ensures forall i in 0..len(old(a)): x != 40 + i ")
                    + "{\nif d <= 0 { return " + NAMES.get(result).getFirst() + "; }\n" + pick("y = 1;", "int y;")
                    + " b = " + pick("a", "[1, 2]", "g[0]") + "; h = " + pick("g", "[a, b]") + ";\n" + block(2));
            text.append(random.nextInt(20) == 0 ? "" : "return " + value(result, 1) + ";")
                    .append("\n}\n");
        }
        result = -1;
        return text + "d = 3; x = 1; " + pick("y = 2; a = [3, 4];", "int y = 2; int[] a = [3, 4];") + " b = a; "
                + pick("int[2][2] g;", "g = [a, a];") + " h = [[5, 6], b];\nfor (r = 0; r < " + rounds + "; r++) {\n"
                + block(2) + block(2) + "}\n";
    }

    private String block(int depth) {
        return Stream.generate(() -> command(depth) + "\n")
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining());
    }

    private String command(int depth) {
        int type = random.nextInt(3);
        return switch (random.nextInt(depth == 0 ? 12 : 15)) {
            case 0, 1 -> place(type) + " = " + value(type, 2) + ";";
            case 2 -> place(0) + " = " + value(0, 2) + ";";
            case 3 ->
                place(0)
                        + pick(
                                "++;",
                                " += " + value(0, 1) + ";",
                                " -= " + value(0, 1) + ";",
                                " *= 3;",
                                " %= 7;",
                                " /= 2;");
            case 4, 5, 6 -> {
                Callee callee = callees.get(random.nextInt(callees.size()));
                yield pick("", place(callee.result()) + " = ") + call(callee, 1) + ";";
            }
            case 7 ->
                "if " + test() + " { "
                        + (loops > 0 ? pick("break", "continue") : result >= 0 ? "return " + value(result, 1) : "skip")
                        + "; }";
            case 8 ->
                pick(
                        "if !eof() { read " + place(0) + "; }",
                        "print " + value(type, 1) + ";",
                        "if x == 77 { y = True; }");
            case 9 -> {
                String name = place(Math.max(1, type));
                yield "if len(" + name + ") < 5 { " + name + " = "
                        + pick(name + " ++ [@]", "[@] ++ " + name).replace("@", value(Math.max(1, type) - 1, 0))
                        + "; }";
            }
            case 11 -> {
                String name = place(Math.max(1, type));
                yield "if len(" + name + ") > 2 { " + name + " = " + name
                        + pick("[1..]", "[..2]", "[1..3]", "[..len(" + name + ") - 1]") + "; }";
            }
            case 10 -> TYPES.get(type) + " " + NAMES.get(type).getLast() + " = " + value(type, 1) + ";";
            case 12 -> "if " + test() + " {\n" + block(depth - 1) + "} else {\n" + block(depth - 1) + "}";
            default -> {
                String counter = "k" + loops++;
                String body = block(depth - 1);
                loops--;
                yield pick(
                                        "for (@ = 0; @ < 2; @++) {\n",
                                        "for (@ = 0; @ < 2; @++) invariant x != 7 ==> (exists i in 0..3: i == @) decreases 2 - @ {\n",
                                        "@ = 0; while @ < 2 { @++;\n")
                                .replace("@", counter)
                        + body + "}";
            }
        };
    }

    private String call(Callee callee, int depth) {
        return IntStream.range(0, 3)
                .mapToObj(type -> callee.references().get(type) ? "&" + place(type) : value(type, depth - 1))
                .collect(Collectors.joining(", ", callee.name() + "(d - " + pick("1", "2", "2") + ", ", ")"));
    }

    private String test() {
        return pick(
                value(0, 1) + pick(" < ", " == ", " >= ") + value(0, 0),
                value(1, 0) + " == " + value(1, 0),
                literalOrCall(2) + " == " + value(2, 0),
                "x % 2 == 0 and g != h");
    }

    /** A value that no variable holds, and that holds rows itself. */
    private String literalOrCall(int type) {
        return callees.stream()
                .filter(it -> it.result() == type && !it.references().contains(true) && random.nextInt(4) == 0)
                .findFirst()
                .map(it -> it.name() + "(d - 2, x, a, g)")
                .orElseGet(() -> "[" + place(type - 1) + ", " + place(type - 1) + "]");
    }

    private String name(int type) {
        return NAMES.get(type).get(random.nextInt(2));
    }

    private String place(int type) {
        int whole = type + random.nextInt(3 - type);
        return name(whole)
                + Stream.generate(() -> "[" + index() + "]").limit(whole - type).collect(Collectors.joining());
    }

    private String index() {
        return random.nextInt(150) == 0 ? "9" : pick("0", "1", "0", "1", "x % 2", "abs(y) % 2");
    }

    private String value(int type, int depth) {
        List<Callee> usable = callees.stream()
                .filter(it -> it.result() == type && !it.references().contains(true))
                .toList();
        return switch (depth <= 0 ? random.nextInt(2) : random.nextInt(6)) {
            case 0 -> place(type);
            case 1 ->
                type == 0
                        ? pick("0", "1", "7", "-3", "2^40", "2^70")
                        : "[" + value(type - 1, 0) + ", " + value(type - 1, 0) + "]";
            case 2 -> "(" + test() + " ? " + value(type, depth - 1) + " : " + value(type, 0) + ")";
            case 3, 4 -> usable.isEmpty() ? place(type) : call(usable.get(random.nextInt(usable.size())), depth);
            default ->
                type == 1
                        ? pick(place(type), literalOrCall(2) + "[" + index() + "]", "(a ++ b)[1..3]")
                        : type == 2
                                ? place(type) + pick("", "[..2]")
                                : pick(
                                                "len(" + literalOrCall(2) + ")",
                                                "(g ++ h)[0][1]",
                                                "(@ + #)",
                                                "(@ * # % 1009)",
                                                "max(@, #)",
                                                "(@ xor # & 7)",
                                                "min(@, len(a))")
                                        .replace("@", value(0, depth - 1))
                                        .replace("#", value(0, 0));
        };
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
