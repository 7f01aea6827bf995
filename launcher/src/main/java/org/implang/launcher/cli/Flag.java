package org.implang.launcher.cli;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every option of the command line. The parsers and the help are made from this table. */
public enum Flag {
    CODE("-e", "CODE", "Take this text as the program."),
    DIALECT("--dialect", "NAME", "imp, impure, eoli, rcl, fdint or while (default: detected)."),
    INTEGERS("--integers", "KIND", "exact (the default), natural, int32 or int64."),
    DIVISION("--division", "KIND", "floor (the default) or truncate."),
    BODIES("--bodies", "KIND", "single (the default) or greedy: how far a body runs in the dialect while."),
    BLOCKS("--blocks", "KIND", "flat (the default) or scoped: whether a declaration is local to its block."),
    NOTES("--notes", "", "Check each note in braces like an assertion."),
    NO_CONTRACTS("--no-contracts", "", "Skip requires, ensures, invariant and decreases."),
    NO_OPTIMIZE("--no-optimize", "", "Run the plain interpreter, without the optimiser's passes."),
    REQUIRES("--requires", "CONDITION", "What holds when the program starts, as a note or an expression of imp."),
    ENSURES("--ensures", "CONDITION", "What must hold when it ends. old(e) is e at the start."),
    SET("--set", "NAME=VALUE", "A variable's value before the run: n=10, or n=10,a=[3,1,2]. Repeatable."),
    SEED("--seed", "N", "Where the sequence of random decisions starts (default: 0)."),
    CHOICES("--choices", "TEXT", "Repeat a run that explore or verify has found."),
    FORMAT("--format", "FORMAT", "The form of the output"),
    SHOW("--show", "A,B", "List, or compare, only these variables."),
    QUIET("--quiet", "", "List no variables."),
    MAX_STEPS("--max-steps", "N", "Stop after N simple commands, tests and calls. A trace or tree stops after 10000."),
    TIMEOUT("--timeout", "TIME", "Stop after this long: 2s, 500ms, 1m. A proof stops after 30s."),
    MAX_MEMORY("--max-memory", "SIZE", "The most that live arrays and big integers may take: 256m."),
    MAX_STATES("--max-states", "N", "Stop after N states (default: 10000000)."),
    MAX_OUTPUT("--max-output", "SIZE", "The most that the program may print: 64k."),
    RULES("--rules", "RULES", "direct (the default) or nielson."),
    TABLE("--table", "", "A row for each step and a column for each variable, as text or LaTeX."),
    HIDE_SKIPS("--hide-skips", "", "Leave out the steps that only drop a skip."),
    CHECK("--check", "ANSWER", "Compare with the trace in this file, and name its first wrong step."),
    ONLY_CHECK("--check", "", "Change nothing, and name each file that is not formatted."),
    OUTPUT("-o", "FILE", "Write to this file. Its ending, if it is .html, .tex or .json, sets the format."),
    STDIO("--stdio", "", "Talk over standard input and output, as it does anyway."),
    CLIENT_PROCESS("--clientProcessId", "PID", "End when this process, the editor, does."),
    EXPRESSIONS("--expressions", "", "Give each variable and operator a step, or a derivation, of its own."),
    FRAGMENT("--fragment", "", "Write LaTeX to paste into a document, and not a whole one."),
    TOTAL("--total", "", "Also prove that every loop and recursion ends."),
    OUTLINE("--outline", "", "Print the program with an assertion before and after each command."),
    SHOW_CONDITIONS("--show-conditions", "", "Print the verification conditions."),
    SOLVER("--solver", "COMMAND", "A program that speaks SMT-LIB 2 (default: z3)."),
    ANALYSIS(
            "--analysis",
            "NAME",
            "intervals (the default), signs, constants, octagons, live, reaching, available or busy."),
    STEPS("--steps", "", "Show the equations, and each round of the iteration."),
    WIDEN_AFTER("--widen-after", "N", "Join N times at the head of a loop before widening (default: 0)."),
    NARROW("--narrow", "N", "Narrow each loop N times (default: 2)."),
    THRESHOLDS("--thresholds", "A,B,C", "Widen a bound to the next of these integers, and only then to infinity."),
    TESTS("--tests", "FOLDER", "Run the tests in this folder: NAME.in, .given, .out and .wanted."),
    LIKE("--like", "MODEL", "Compare with this model solution, on generated inputs."),
    JOBS("--jobs", "N", "Mark N files at a time (default: one for each core)."),
    SWEEP("--sweep", "NAME=A,B,C", "Time each of these values of a variable, and show how the time grows."),
    RUNS("--runs", "N", "Run N times (default: until the time has settled, or for --like, 200).");

    /** Those that say how a text is read. */
    public static final List<Flag> OF_READING = List.of(DIALECT, INTEGERS, DIVISION, BODIES, BLOCKS);

    private final String spelling;
    private final String label;
    private final String description;

    Flag(String spelling, String label, String description) {
        this.spelling = spelling;
        this.label = label;
        this.description = description;
    }

    /** Two commands may have different flags of one spelling. */
    static @Nullable Flag spelled(String word, Collection<Flag> among) {
        for (Flag flag : among) {
            if (flag.spelling.equals(word)) {
                return flag;
            }
        }
        return null;
    }

    public String spelling() {
        return spelling;
    }

    String label() {
        return label;
    }

    String description() {
        return description;
    }

    boolean takesValue() {
        return !label.isEmpty();
    }
}
