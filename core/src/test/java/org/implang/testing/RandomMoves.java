package org.implang.testing;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes random programs in the style of values: each function takes an array, changes it, and gives it back. Most end in an error
 * in the middle of such a call, after which the caller's array must be as it was.
 */
public final class RandomMoves {
    private final Random random;

    /** Whether the arrays have rows. */
    private final boolean nested;

    private int functions;

    public RandomMoves(long seed) {
        this.random = new Random(seed);
        this.nested = random.nextInt(3) == 0;
    }

    public String program(int rounds) {
        StringBuilder text = new StringBuilder("""
                function turn(p) { p[0] += 1; return [p[1] * 65536, 7 / (p[0] - 1)]; }
                function grow(r, x) { r[0] += 1; return len(r) < 4 ? r ++ [x] : r[1..]; }
                function put(a, i, n) { t = 7 / (n + 1); a[i] = a[1 / n]; return a; }
                function swap(a, i, j) { t = a[i]; a[i] = a[j]; a[j] = t; return a; }
                function turned(a, n) { t = a[0]; a[0] = a[1]; a[1 / n] = t; return a; }
                function push(a, i, n) { t = 1 / n; return len(a) < 9 ? a ++ [a[i]] : a; }
                function split(a, n) { return [[a[len(a) - 1]], a[..len(a) - 1 / n / n]]; }
                function both(p, n) { x = p[0]; y = p[1]; y[0] = x[0]; x = x ++ [y[1 / n]]; return n == 2 ? p : [x[1..], y]; }
                function pair(a, b, n) { a[0] = b[1]; b = b ++ [a[2 / (n + 2)]]; return [a, b[1..]]; }
                function typed(%s a) { return len(a); }
                function look(a, b) { k = typed(a) + typed(b); r = [a[0], b[1]]; r[0] = r[1]; return k > 9 ? r[1] : a[0]; }
                function cut(a, n) { return a[..3 - 1 / (n + 1) * 9]; }
                """.replace("%s", nested ? "int[][]" : "int[]"));
        for (int i = 0; i < 3; i++) {
            text.append("function f" + i + "(" + pick("", nested ? "int[][] " : "int[] ") + "a, n) {\nb = "
                    + pick("a", start(), start()) + ";\n" + block() + block() + "return "
                    + pick("a", "a", "b", "a ++ [" + element() + "]", "len(a) > 3 ? a[1..] : a", call("a")) + ";\n}\n");
            functions++;
        }
        return text + "function step(&a, n) { a = " + call("a") + "; }\n" + pick("", nested ? "int[][] " : "int[] ")
                + "a = " + start() + "; b = " + pick("a", start()) + ";\nfor (n = " + rounds + "; n >= 0; n--) {\n"
                + pick("", "", "step(&a, n);\n") + "a = " + call("a") + ";\n" + block() + "}\n";
    }

    private String start() {
        return nested ? "[[1, 2], [3, 4], [5, 6]]" : pick("[1, 2, 3]", "[1, 2 ^ 40, 3, 4]", "[2 ^ 70, 5, 6]");
    }

    private String block() {
        return Stream.generate(() -> command() + "\n")
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining());
    }

    private String command() {
        String template =
                switch (random.nextInt(nested ? 24 : 18)) {
                    case 22, 23 ->
                        "for (k = 0; k < 2; k++) { " + pick("", "", "kept = @[k]; ", "kept = @; ")
                                + pick(
                                        "@[k] = turn(@[k]);",
                                        "@[k] = [@[1][0], k];",
                                        "@[@[0][0] % 2] = turn(@[@[0][0] % 2]);",
                                        "t = @[0]; @[0] = @[k + 1]; @[k + 1] = t;")
                                + " }";
                    case 15, 16, 17 ->
                        pick(
                                "p = split(@, n); @ = p[0] ++ p[1]; @ = @[..len(@) < 9 ? len(@) : 5];",
                                "p = split(@, n); x = p[0]; @ = p[1]; @ = @ ++ x; @ = @[..len(@) < 9 ? len(@) : 5];",
                                "p = [a, b]; p = both(p, n); a = p[0]; b = p[1];",
                                "p = pair(a, b, n); a = p[0]; x = 1 / (n - 1); b = p[1];",
                                "p = [" + start() + ", @]; for (k = 0; k < 3; k++) { p = both(p, n + k); } @ = p[1];",
                                "c = " + call("@") + "; @ = " + pick("c", call("c"))
                                        + "; @ = @[..len(@) < 9 ? len(@) : 5];");
                    case 18, 19, 20, 21 ->
                        pick("r = @[n % 2]; ", "r = @[n % 2]; ", "int[] r = @[n % 2]; ", "r = @[1]; ")
                                + rowChange()
                                + pick("", rowChange())
                                + "@[n % 2] = r; if len(r) > 6 { @[n % 2] = r[..2]; }";
                    case 13, 14 ->
                        "@ = "
                                + pick(
                                        "put(@, 0, n)",
                                        "swap(@, 0, n % 2 - 1 / (n + 1))",
                                        "turned(@, n)",
                                        "push(@, 1, n)",
                                        "cut(@, n)")
                                + ";";
                    case 0, 1 -> "@[" + index() + "] = " + element() + ";";
                    case 2 -> "@[" + index() + "]" + (nested ? "[0]" : "") + " += n;";
                    case 3 ->
                        "if len(@) < 9 { @ = "
                                + pick("@ ++ [#]", "[#] ++ @", "[#] ++ @ ++ [#]", "@ ++ @[..1]")
                                        .replace("#", element()) + "; }";
                    case 4 ->
                        "if len(@) > 3 { @ = "
                                + pick("@[1..]", "@[..len(@) - 1]", "@[1..len(@) - 1]", "@[1..] ++ [" + element() + "]")
                                + "; }";
                    case 5, 6 ->
                        "@ = " + pick(call("@"), call(call("@")), call("@ ++ @[..1]"), call(pick("a", "b")))
                                + "; if len(@) > 12 { @ = @[..5]; }";
                    case 7 ->
                        pick(
                                "t = a; a = b; b = t;",
                                "b = a;",
                                "a = b;",
                                "d = @; @[0] = d[1]; x = 1 / (n - 1); @[1] = " + element() + ";",
                                "c = @; c[0] = " + element() + "; @ = c;");
                    case 8 ->
                        nested
                                ? pick(
                                        "@[1] = grow(@[1], n);",
                                        "@[0] = grow(@[n % 2], len(@));",
                                        "r = @[0]; x = r[0]; @[0][0] = x + 1;",
                                        "r = @[1]; @[1][0] = r[0] + 1;",
                                        "r = @[n % 2]; if n > 1 { @[0][1] = r[0] * 2 ^ (n % 3 * 31) % 2 ^ 70; } @[0][0] += 1 / n;",
                                        "if len(@[0]) < 5 { @[0] = "
                                                + pick("@[0] ++ [n]", "@[0] ++ [n]", "[n] ++ @[0]", "@[0] ++ @[1]")
                                                + "; }")
                                : "@ = grow(@ ++ [n], n);";
                    case 9 ->
                        "y = n % " + pick("2", "5") + "; for (k = 0; k < " + pick("2", "70", "len(@)", "7 / n")
                                + "; k++) { "
                                + pick("if k < 70", "if n > 1") + " { "
                                + (nested ? pick("@[k % 2][0]", "@[y][k % 2]") : "@[k % 2]") + " += k; } }";
                    case 10 -> pick("x = 1 / n;", "x = 1 / n;", "print @;");
                    case 11 ->
                        "p = [n, 1]; for (k = 0; k < 3; k++) { " + pick("", "q = p; ") + "p = "
                                + pick("[p[1], p[0] + k]", "turn(p)") + "; } print p;";
                    default -> "x = 1 / (n - 1);";
                };
        return template.replace("@", pick("a", "a", "b"));
    }

    /** What may happen to a row between being taken out and being put back. */
    private String rowChange() {
        return pick(
                "r[0] += n; ",
                "r[1 / n] = @[0][0] + @[1][0]; ",
                "r[2 / (n + 1)] = 5; ",
                "s = r[0]; r[0] = r[1]; r[1] = s; ",
                "s = r[0]; r[0] = r[@[n % 2][0] % 2]; r[@[n % 2][0] % 2] = s; ",
                "r = r ++ [n]; ",
                "r = r ++ @[n % 2]; ",
                "r = [n] ++ r; ",
                "r = r[1 / (n + 1)..]; ",
                "r = grow(r, n); ",
                "r = swap(r, 0, 1); ",
                "for (j = 0; j < 2; j++) { r[j] += 1; if n == 2 { break; } } ",
                "for (j = 0; j < 2; j++) { r[j] += 2 / (n + 1 - j); } ",
                "if n == 1 { r[0] = 3; r = [r[0] > 0]; } ",
                "kept = r; ",
                "kept = @; ",
                "x = 1 / n; ",
                "print @; ");
    }

    private String call(String argument) {
        return functions == 0 ? argument : "f" + random.nextInt(functions) + "(" + argument + ", n)";
    }

    private String element() {
        if (random.nextInt(6) == 0) {
            return pick("look(a, b)", "look(b, b)", "look(a ++ b, a)", "look([a[1], b[0]], b[..2])");
        }
        return nested ? pick("[n, 1]", "a[0]", "b[1]") : pick("n", "a[0]", "b[1] + 1", "n * 2 ^ 33", "n * 2 ^ 63", "7");
    }

    private String index() {
        return pick("0", "1", "n % 2", "len(@) - 1");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
