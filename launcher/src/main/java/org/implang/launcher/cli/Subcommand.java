package org.implang.launcher.cli;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every command, with the flags and the formats that it takes. The first format is the default. */
public enum Subcommand {
    RUN(
            "Run a program, and list its final memory. With no program, start the REPL.",
            Takes.ONE_TO_RUN,
            "text json original",
            Flag.SET,
            Flag.SHOW,
            Flag.QUIET,
            Flag.REQUIRES,
            Flag.ENSURES),
    REPL(
            "Read, run and show, an entry at a time. It also works from a pipe.",
            Takes.NONE_TO_RUN,
            "text original",
            Flag.SET),
    CHECK("List the errors and warnings of programs, without running them.", Takes.MANY, "text json"),
    VERIFY(
            "Prove that no run fails, or show one that does.",
            Takes.MANY,
            "text json latex",
            Flag.SET,
            Flag.REQUIRES,
            Flag.ENSURES,
            Flag.TOTAL,
            Flag.OUTLINE,
            Flag.FRAGMENT,
            Flag.TIMEOUT,
            Flag.SHOW_CONDITIONS,
            Flag.SOLVER),
    EQUIV(
            "Prove that two programs mean the same, or show a start from which they differ.",
            Takes.MANY,
            "text json",
            Flag.SHOW,
            Flag.REQUIRES,
            Flag.NO_CONTRACTS,
            Flag.TIMEOUT,
            Flag.SOLVER),
    FMT("Lay programs out, in place. With - or -e, write to standard output.", Takes.MANY, "", Flag.ONLY_CHECK),
    LSP(
            "Serve an editor, by the Language Server Protocol.",
            Takes.NONE,
            "",
            Flag.TIMEOUT,
            Flag.SOLVER,
            Flag.STDIO,
            Flag.CLIENT_PROCESS),
    AST("Show the syntax tree.", Takes.ONE, "text json"),
    CONVERT("Write the program in the dialect imp, with the same final memory.", Takes.ONE, "", Flag.SET),
    TRACE(
            "Show the small-step sequence, or check a student's.",
            Takes.ONE,
            "text json latex html",
            Flag.SET,
            Flag.MAX_STEPS,
            Flag.TIMEOUT,
            Flag.MAX_MEMORY,
            Flag.RULES,
            Flag.TABLE,
            Flag.SHOW,
            Flag.HIDE_SKIPS,
            Flag.CHECK,
            Flag.EXPRESSIONS,
            Flag.SEED,
            Flag.CHOICES,
            Flag.FRAGMENT,
            Flag.OUTPUT),
    TREE(
            "Show the big-step derivation, cut into parts that fit a page.",
            Takes.ONE,
            "text json latex html",
            Flag.SET,
            Flag.MAX_STEPS,
            Flag.TIMEOUT,
            Flag.MAX_MEMORY,
            Flag.RULES,
            Flag.EXPRESSIONS,
            Flag.SEED,
            Flag.CHOICES,
            Flag.FRAGMENT,
            Flag.OUTPUT),
    EXPLORE(
            "List every way in which a program with choice or par can end.",
            Takes.ONE,
            "text json dot",
            Flag.SET,
            Flag.SHOW,
            Flag.EXPRESSIONS,
            Flag.MAX_STATES,
            Flag.TIMEOUT,
            Flag.MAX_MEMORY),
    ANALYZE(
            "Work out live variables, intervals and the like, as a course does on paper.",
            Takes.ONE,
            "text json latex dot",
            Flag.SET,
            Flag.SHOW,
            Flag.ANALYSIS,
            Flag.STEPS,
            Flag.WIDEN_AFTER,
            Flag.NARROW,
            Flag.THRESHOLDS,
            Flag.FRAGMENT),
    TEST(
            "Mark programs: by tests, against a model solution, or by proof.",
            Takes.MANY,
            "text json csv junit",
            Flag.TESTS,
            Flag.LIKE,
            Flag.SHOW,
            Flag.RUNS,
            Flag.SEED,
            Flag.REQUIRES,
            Flag.ENSURES,
            Flag.SOLVER,
            Flag.JOBS,
            Flag.NOTES,
            Flag.NO_CONTRACTS,
            Flag.MAX_STEPS,
            Flag.TIMEOUT,
            Flag.MAX_MEMORY,
            Flag.MAX_OUTPUT),
    PROFILE("Run, and count how often each line ran.", Takes.ONE_TO_RUN, "text json", Flag.SET, Flag.QUIET),
    BENCH(
            "Time programs, cold and warm. What they print is discarded.",
            Takes.MANY_TO_RUN,
            "text json csv markdown",
            Flag.SET,
            Flag.SWEEP,
            Flag.RUNS);

    /** What people come to do. The help groups the commands by it. */
    enum Purpose {
        RUN,
        EDIT,
        UNDERSTAND,
        PROVE,
        TEACH;

        String title() {
            return "To " + name().toLowerCase(Locale.ROOT);
        }
    }

    /** How many programs a command takes, and whether it starts an engine for them. */
    private enum Takes {
        NONE,
        ONE,
        MANY,
        NONE_TO_RUN,
        ONE_TO_RUN,
        MANY_TO_RUN
    }

    private final String summary;
    private final Takes takes;
    private final String formats;

    @SuppressWarnings("ImmutableEnumChecker") // never changed once it is built
    private final Set<Flag> flags = EnumSet.copyOf(Flag.OF_READING);

    Subcommand(String summary, Takes takes, String formats, Flag... own) {
        this.summary = summary;
        this.takes = takes;
        this.formats = formats;
        flags.addAll(List.of(own));
        flags.addAll(
                flags.contains(Flag.SOLVER) || flags.contains(Flag.ONLY_CHECK)
                        ? List.of()
                        : List.of(Flag.NOTES, Flag.NO_CONTRACTS));
        flags.addAll(mostFiles() > 0 && !flags.contains(Flag.TESTS) ? List.of(Flag.CODE) : List.of());
        flags.addAll(formats.isEmpty() ? List.of() : List.of(Flag.FORMAT));
        flags.addAll(
                startsEngine()
                        ? List.of(
                                Flag.SEED,
                                Flag.CHOICES,
                                Flag.MAX_STEPS,
                                Flag.TIMEOUT,
                                Flag.MAX_MEMORY,
                                Flag.MAX_OUTPUT,
                                Flag.NO_OPTIMIZE)
                        : List.of());
    }

    public static @Nullable Subcommand named(String word) {
        for (Subcommand command : values()) {
            if (command.id().equals(word)) {
                return command;
            }
        }
        return null;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** How a user starts it. */
    String usage() {
        return this == RUN ? "imp" : "imp " + id();
    }

    Purpose purpose() {
        return switch (this) {
            case RUN, REPL, PROFILE, BENCH -> Purpose.RUN;
            case CHECK, FMT, LSP, CONVERT -> Purpose.EDIT;
            case AST, TRACE, TREE, EXPLORE, ANALYZE -> Purpose.UNDERSTAND;
            case VERIFY, EQUIV -> Purpose.PROVE;
            case TEST -> Purpose.TEACH;
        };
    }

    String summary() {
        return summary;
    }

    String[] formats() {
        return formats.split(" ", -1);
    }

    public Set<Flag> flags() {
        return Collections.unmodifiableSet(flags);
    }

    boolean startsEngine() {
        return takes != Takes.NONE && takes != Takes.ONE && takes != Takes.MANY;
    }

    int mostFiles() {
        return switch (takes) {
            case NONE, NONE_TO_RUN -> 0;
            case ONE, ONE_TO_RUN -> 1;
            case MANY, MANY_TO_RUN -> Integer.MAX_VALUE;
        };
    }

    boolean repeats(Flag flag) {
        return flag == Flag.SET || flag == Flag.SHOW || (flag == Flag.CODE && mostFiles() > 1);
    }
}
