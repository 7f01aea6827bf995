package org.implang.testing;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Texts of small programs with choice and concurrency. Their variables stay below 4, so each has few states. */
public final class RandomChoices {
    private static final String FUNCTIONS = """
            function bump(&n) { t = n; { n = (t + 1) % 4; } or { print t; } }
            function twice(n) { { n = (n + 1) % 4; } par { await n != 3; n = n * 2 % 4; } return n; }
            function check(&n) { n = (n + 1) % 4; if n == 3 { halt; } assert n != 2; }
            function small(n) { while n > 1 { n--; } return n; }
            """;

    private final Random random;
    private final boolean inImp;
    private final boolean interleaves;
    private int loops;

    public RandomChoices(long seed, boolean inImp, boolean interleaves) {
        this.random = new Random(seed);
        this.inImp = inImp;
        this.interleaves = interleaves;
    }

    /** Its loops all end. */
    public String program() {
        String header = "// imp: --dialect " + (inImp ? "imp" : "while") + " --blocks " + any("flat", "scoped")
                + " --integers " + any("exact", "exact", "natural") + "\n";
        return header
                + (inImp
                        ? (interleaves ? FUNCTIONS : FUNCTIONS.replace("} par {", "} or {"))
                                + "x = 1; y = 2; z = 0; a = [0, 1];\n"
                        : "x := 1; y := 2; z := 0;\n")
                + block(3, interleaves, false);
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String name() {
        return any("x", "y", "z");
    }

    private String operand() {
        return inImp && random.nextInt(6) == 0
                ? any("a[" + name() + " % 2]", "a[" + name() + "]", "small(" + name() + ")")
                : any(name(), name(), "1", "2");
    }

    private String value() {
        return "(" + operand() + any(" + ", " * ") + operand() + ") % 4";
    }

    private String test() {
        return operand()
                + any(" < ", " != ", " == ", " >= ")
                + operand()
                + (random.nextInt(5) == 0 ? any(" or ", " and ") + name() + " > 1" : "");
    }

    private String block(int depth, boolean mayFork, boolean mayJump) {
        return Stream.generate(() -> command(depth, mayFork, mayJump))
                .limit(1 + random.nextInt(2))
                .collect(Collectors.joining(inImp ? " " : any("; ", "\n;")));
    }

    private String body(int depth, boolean mayFork, boolean mayJump) {
        String block = block(depth - 1, mayFork, mayJump);
        return inImp ? "{ " + block + " }" : any("(" + block + ")", "begin " + block + " end");
    }

    private String simple(boolean mayJump) {
        String assign = inImp ? " = " : " := ";
        return switch (random.nextInt(24)) {
                    case 0 -> any("abort", "halt", "skip");
                    case 1 -> any("assert ", "assume ") + test();
                    case 2, 3, 4 -> "await " + test();
                    case 5, 6 -> "havoc " + name() + " in " + any("0", "1") + ".." + any("3", name());
                    case 7 -> "print " + name();
                    case 8, 9 -> "int " + name() + assign + value();
                    case 10, 11, 12 ->
                        inImp
                                ? any(
                                        "bump(&" + name() + ")",
                                        name() + " = twice(" + name() + ")",
                                        "check(&a[0])",
                                        "a[" + name() + " % 2] = " + value())
                                : "skip";
                    case 13, 14, 15, 16 -> mayJump ? any("break", "continue") : name() + assign + name();
                    default -> name() + assign + value();
                }
                + (inImp ? ";" : "");
    }

    private String command(int depth, boolean mayFork, boolean mayJump) {
        return switch (depth == 0 ? 0 : random.nextInt(11)) {
            case 1 -> body(depth, mayFork, mayJump) + " or " + body(depth, mayFork, mayJump);
            case 2, 3, 4 ->
                mayFork
                        ? body(depth, true, false) + (inImp ? " par " : any(" par ", " || ")) + body(depth, true, false)
                        : body(depth, false, mayJump);
            case 5 -> "atomic " + body(depth, false, mayJump);
            case 6 ->
                "if " + test() + (inImp ? " " : " then ") + body(depth, mayFork, mayJump) + " else "
                        + body(depth, mayFork, mayJump);
            case 7, 8 -> loop(depth, mayFork, "k" + loops++);
            case 9 ->
                inImp
                        ? body(depth, mayFork, mayJump)
                        : "if " + test() + " -> " + block(depth - 1, mayFork, false) + any(" [] ", " □ ") + test()
                                + " → " + block(depth - 1, mayFork, false) + " fi";
            default -> simple(mayJump);
        };
    }

    private String loop(int depth, boolean mayFork, String k) {
        String body = body(depth, mayFork, inImp);
        if (inImp) {
            return "for (" + k + " = 0; " + k + " < 2; " + k + "++) "
                    + any("", "invariant x >= 0 decreases 2 - " + k + " ") + body;
        }
        return any(
                "for " + k + " := 1 to " + any("2", name() + " % 2") + " do " + body,
                k + " := 0; repeat " + k + " += 1; " + body + " until " + k + " = 2",
                k + " := 0; do " + k + " < 2 -> " + k + " += 1; " + body + " [] " + k + " = 0 -> " + k + " := 2 od",
                "let " + name() + " := " + value() + " in " + body + " end");
    }
}
