package org.implang.launcher.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes random programs that read their inputs and assert things. The assertions are near to true, so that a good share can be proved. */
final class RandomClaims {
    private final Random random;
    private final List<String> callable = new ArrayList<>();
    private int loops;
    private boolean inFunction;

    RandomClaims(Random random) {
        this.random = random;
    }

    Claim claim() {
        Map<String, String> specified = new LinkedHashMap<>();
        StringBuilder text = new StringBuilder(pick(
                "",
                "",
                "",
                "",
                "// imp: --division truncate\n",
                "// imp: --integers natural\n",
                "// imp: --integers int32\n"));
        inFunction = true;
        for (int i = random.nextInt(3); i > 0; i--) {
            String name = "f" + i;
            String requires = pick("True", "x >= 0", "y != 0");
            int kind = random.nextInt(5);
            if (kind == 1 || kind == 2) {
                specified.put(name, requires);
            }
            text.append(
                    switch (kind) {
                        case 2 ->
                            "function " + name + "(x, y) requires " + requires
                                    + pick(
                                            " ensures result >= 0",
                                            " ensures result >= y",
                                            " decreases abs(x)",
                                            " ensures result != 37")
                                    + " { a = [y, 1]; z = abs(y); if x <= 0 { return z; } " + block(0) + "return "
                                    + name + "(old(x) - 1, " + pick("y", "z", "old(y)") + ")"
                                    + pick(" + 1", " + z", " - x / 37", "") + "; }\n";
                        case 0 ->
                            "function " + name + "(x, y) " + pick("", "decreases abs(x) ")
                                    + "{ a = [y, 1]; z = 1; return x " + pick("<=", "<=", "==") + " 0 ? " + number(1)
                                    + " : " + name + "(x - 1, y)" + pick(" + 1", " + y", " * 2", "") + "; }\n";
                        case 1 ->
                            "function " + name + "(x, y) " + "requires " + requires + " ensures "
                                    + pick("result >= 0", "result >= x", "result == result", "result != y")
                                    + " { z = 0; a = [x, y]; " + block(1) + "return "
                                    + pick("abs(z)", "max(x, z)", number(1)) + "; }\n";
                        default ->
                            "function " + name + "(x, y) { z = 0; a = [x, y]; " + block(1) + "return " + number(1)
                                    + "; }\n";
                    });
            callable.add(name);
        }
        inFunction = false;
        String program = text + "function g(&x, &y) " + pick("", "ensures x == old(x) + 1 ")
                + "{ x++; y = y - x; }\nread x, y;\nz = " + pick("0", "1", "x") + "; "
                + pick("a = [1, x, 3];", "int[abs(y) % 4 + 1] a;", "a = [x] ++ [y];") + "\n"
                + pick("", "assume " + test(0) + ";\n", "assume x >= 0;\n") + block(2) + assertion();
        return new Claim(
                program,
                specified.entrySet().stream()
                        .map(it -> Claim.probe(text.toString(), it.getValue(), it.getKey() + "(x, y)"))
                        .toList(),
                false);
    }

    private String assertion() {
        return "assert "
                + pick(
                        test(1),
                        test(0) + " or " + test(0),
                        test(0) + " ==> " + test(0),
                        "z " + pick(">=", "!=", "<=") + " " + pick("0", "-1", "x", "7", "37"),
                        "len(a) >= " + pick("1", "2"),
                        "forall k in 0..len(a): a[k] " + pick(">= 0", "!= 2", "<= max(3, x)"))
                + ";\n";
    }

    private String block(int depth) {
        return Stream.generate(() -> command(depth))
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining());
    }

    private String command(int depth) {
        return switch (random.nextInt(depth == 0 ? 7 : 11)) {
            case 0, 1 -> name() + " = " + number(2) + ";\n";
            case 2 -> name() + pick("++", " += 2", " -= y", " += x", " /= 2", " %= -3") + ";\n";
            case 3 ->
                pick(
                                "a[" + index() + "] = " + number(1),
                                "b = a; b[0] = 9",
                                "if len(a) > 1 { a = a" + pick("[1..]", "[..len(a) - 1]", "[abs(x) % 3..]") + "; }",
                                "a = a ++ [" + number(0) + "]")
                        + ";\n";
            case 4 ->
                inFunction
                        ? "z = abs(z);\n"
                        : pick("g(&" + name() + ", &" + pick(name(), "a[0]") + ")", "read " + name()) + ";\n";
            case 5 ->
                "if " + test(0) + " { "
                        + (loops > 0 ? pick("break", "continue") : inFunction ? "return " + number(0) : "skip")
                        + "; }\n";
            case 6 -> random.nextInt(3) == 0 ? assertion() : "z = z + 1;\n";
            case 7, 8 -> "if " + test(1) + " {\n" + block(depth - 1) + "} else {\n" + block(depth - 1) + "}\n";
            default -> {
                String i = "i" + loops++;
                String body = block(depth - 1);
                loops--;
                yield ("for (@ = 0; @ < " + pick("3", "x", "len(a)", "10") + "; @++) "
                                        + pick(
                                                "",
                                                "",
                                                "",
                                                "invariant @ >= 0 ",
                                                "invariant " + test(0) + " ",
                                                "decreases 10 - @ "))
                                .replace("@", i)
                        + "{\n" + body + "}\n";
            }
        };
    }

    private String test(int depth) {
        String plain = number(depth) + pick(" < ", " <= ", " == ", " != ", " >= ") + number(0);
        return depth == 0
                ? plain
                : pick(plain, "(" + plain + pick(" and ", " or ") + test(0) + ")", "!(" + plain + ")");
    }

    private String index() {
        return pick("0", "0", "len(a) - 1", "abs(x) % len(a)", "1");
    }

    private String name() {
        return pick("x", "y", "z", "z");
    }

    private String number(int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 10)) {
            case 0, 1 -> name();
            case 9 ->
                "(" + pick("", "~") + number(depth - 1)
                        + pick(" & 7", " >> 1", " << 2", " & y", " | x", " xor 5", " >> (abs(y) % 4)") + ")";
            case 2 -> pick("0", "1", "2", "-1", "5", "41", "len(a)");
            case 3 -> "a[" + index() + "]";
            case 4 ->
                "(" + number(depth - 1) + pick(" / ", " % ") + pick("2", "-2", "3", "(abs(y) + 1)", "(y == 0 ? 1 : y)")
                        + ")";
            case 5 ->
                callable.isEmpty()
                        ? "abs(" + name() + ")"
                        : pick(callable.toArray(String[]::new)) + "(" + pick("abs(x)", "2", name()) + ", " + name()
                                + ")";
            case 6 -> "(" + test(0) + " ? " + number(depth - 1) + " : " + number(0) + ")";
            default -> "(" + number(depth - 1) + pick(" + ", " - ", " + ", " * ") + number(0) + ")";
        };
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
