package org.implang.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Loops over integers near the ends of 32 and 64 bits. Each `print` starts with its own number. */
public final class RandomLoops {
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "3",
            "7",
            "-1",
            "-5",
            "100",
            "1000003",
            "2147483647",
            "-2147483648",
            "3037000500",
            "4611686018427387903",
            "9223372036854775807");

    private final Random random = new Random(Long.getLong("imp.seed", 0));
    private int prints;

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String number() {
        return "(" + NUMBERS.get(random.nextInt(random.nextBoolean() ? 8 : NUMBERS.size())) + ")";
    }

    private String place() {
        return pick("x", "y", "z", "x", "y", "z", "a[i % 4]", "a[j % 4]", "g[1][j % 2]");
    }

    private String integer(int depth) {
        if (depth == 0) {
            return random.nextInt(3) == 0 ? number() : pick(place(), place(), "i", "j", "len(a)");
        }
        String left = integer(depth - 1);
        return "("
                + switch (random.nextInt(12)) {
                    case 9 -> left + pick(" & ", " | ", " xor ") + integer(depth - 1);
                    case 10 ->
                        pick("(" + left + " & 4095) << ", left + " >> ") + pick("1", "20", "31", "52", "64", "(j & 7)");
                    case 11 -> pick("~" + left, left + " & 255");
                    case 0, 1, 2 -> left + pick(" + ", " - ") + integer(depth - 1);
                    case 3 -> left + " % 9999999967 * " + number();
                    case 4, 5 ->
                        left + pick(" % ", " / ") + pick("3", "8", "1000003", "2147483647", "10^17", "(j + 1)", "(-7)");
                    case 6 -> test(0) + " ? " + left + " : " + integer(0);
                    case 7 -> "-" + left;
                    default -> left;
                }
                + ")";
    }

    private String test(int depth) {
        return depth == 0
                ? integer(0) + pick(" < ", " <= ", " > ", " >= ", " == ", " != ") + integer(0)
                : pick("(", "not (") + test(depth - 1) + pick(" and ", " or ", " ==> ") + test(0) + ")";
    }

    private String block(int depth, String counters) {
        return Stream.generate(
                        () -> command(depth, counters) + " print " + prints++ + ", " + pick(place(), "i", "j") + ";\n")
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining());
    }

    private String command(int depth, String counters) {
        int kind = random.nextInt(depth == 0 ? 6 : counters.isEmpty() ? 8 : 11);
        return switch (kind) {
            case 0, 1 -> place() + " = " + integer(random.nextInt(3)) + ";";
            case 2, 3 -> place() + pick("++", "--", " += " + integer(0), " -= " + integer(1), " += " + number()) + ";";
            case 4 -> counters.length() < 2 ? "if " + test(0) + pick(" { break; }", " { continue; }") : "y = z;";
            case 5 ->
                pick(
                                "b = a",
                                "a = b",
                                "int[4] a",
                                "a = [x, 1, y, 2]",
                                "r = g[1]",
                                "g[1] = [x, 5]",
                                "z = i",
                                "int y = x",
                                "int z",
                                "int[] b = a",
                                "a[x] = 1",
                                "twice(&w); x = w")
                        + ";";
            case 6, 7 ->
                "if " + test(random.nextInt(2)) + " {\n" + block(depth - 1, counters) + "} else {\n"
                        + block(depth - 1, counters) + "}";
            default ->
                pick(
                                        "for (@ = 0; @ < 5; @++)",
                                        "for (@ = 7; @ >= 0; @ -= 2)",
                                        "for (@ = 1; @ <= 9 and x != y; @ = @ + 3)",
                                        "for (@ = 1; @ < 9; @ = @ * 2)",
                                        "for (@ = 0; @ != 3; @++)")
                                .replace("@", counters.substring(0, 1))
                        + " {\n" + block(depth - 1, counters.substring(1)) + "}";
        };
    }

    public String program() {
        prints = 0;
        return "function twice(&v) { v = 2 * v; }\nx = " + number() + "; y = " + number()
                + "; z = 1; w = 1; i = 0; j = 0; int[4] a; b = [3, 1, 4, 1]; int[2][2] g;\n" + block(3, "ij")
                + block(3, "ij");
    }
}
