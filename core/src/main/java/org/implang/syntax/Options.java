package org.implang.syntax;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a text is to be read, where courses differ. Null leaves a choice to the text's first line, and then to detection or the default. */
public record Options(
        @Nullable Dialect dialect,
        @Nullable Range integers,
        @Nullable Rounding division,
        @Nullable Bodies bodies,
        @Nullable Blocks blocks,
        boolean checksNotes,
        boolean checksContracts) {
    public static final Options NONE = new Options(null, null, null, null, null, false, true);

    /** The flags that {@link #with} takes. */
    public static final List<String> FLAGS = List.of("--dialect", "--integers", "--division", "--bodies", "--blocks");

    /** Here and below, the first is the default. */
    public enum Range {
        EXACT,
        NATURAL,
        INT32,
        INT64
    }

    public enum Rounding {
        FLOOR,
        TRUNCATE
    }

    public enum Bodies {
        SINGLE,
        GREEDY
    }

    public enum Blocks {
        FLAT,
        SCOPED
    }

    public static Options of(@Nullable Dialect dialect) {
        return NONE.in(dialect);
    }

    public Options in(@Nullable Dialect other) {
        return new Options(other, integers, division, bodies, blocks, checksNotes, checksContracts);
    }

    public Options checkingNotes(boolean checks) {
        return new Options(dialect, integers, division, bodies, blocks, checks, checksContracts);
    }

    public Options checkingContracts(boolean checks) {
        return new Options(dialect, integers, division, bodies, blocks, checksNotes, checks);
    }

    /** Throws an {@link IllegalArgumentException} that lists the values, if this is none of them. */
    public Options with(String flag, String value) {
        return switch (flag) {
            case "--dialect" -> in(Dialect.named(value));
            case "--integers" ->
                new Options(
                        dialect, choice(Range.values(), value), division, bodies, blocks, checksNotes, checksContracts);
            case "--division" ->
                new Options(
                        dialect,
                        integers,
                        choice(Rounding.values(), value),
                        bodies,
                        blocks,
                        checksNotes,
                        checksContracts);
            case "--bodies" ->
                new Options(
                        dialect,
                        integers,
                        division,
                        choice(Bodies.values(), value),
                        blocks,
                        checksNotes,
                        checksContracts);
            case "--blocks" ->
                new Options(
                        dialect,
                        integers,
                        division,
                        bodies,
                        choice(Blocks.values(), value),
                        checksNotes,
                        checksContracts);
            default -> throw new AssertionError(flag);
        };
    }

    /** These options, with the choices that they leave open taken from others. */
    public Options orElse(Options other) {
        return new Options(
                dialect != null ? dialect : other.dialect,
                integers != null ? integers : other.integers,
                division != null ? division : other.division,
                bodies != null ? bodies : other.bodies,
                blocks != null ? blocks : other.blocks,
                checksNotes || other.checksNotes,
                checksContracts && other.checksContracts);
    }

    public static <T extends Enum<T>> T choice(T[] choices, String value) {
        for (T choice : choices) {
            if (choice.name().equalsIgnoreCase(value)) {
                return choice;
            }
        }
        throw new IllegalArgumentException("`" + value + "` is not one of "
                + Stream.of(choices)
                        .map(it -> it.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", ")));
    }
}
