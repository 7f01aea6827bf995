package org.implang.syntax;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The one table of the words that mean something. A test holds the editor's grammar to it. */
public final class Keywords {
    /** The words that no variable may be called, in every dialect but {@code while}. */
    public static final Set<String> RESERVED =
            Set.of("True", "False", "true", "false", "and", "or", "not", "AND", "OR");

    /** The words that start or continue a command of {@code imp}. Each may also name a variable, but no function. */
    public static final List<String> OF_IMP = List.of(
            "while",
            "if",
            "else",
            "for",
            "skip",
            "print",
            "assert",
            "int",
            "bool",
            "array",
            "function",
            "return",
            "break",
            "continue",
            "read");

    /** The words that end a body in the dialect {@code while}. */
    public static final Set<String> CLOSING = Set.of("end", "fi", "od", "done");

    /** The words that the dialect {@code while} reserves, in any letter case. */
    public static final Set<String> OF_WHILE = union(List.of(
            CLOSING,
            List.of("skip", "if", "then", "else", "while", "do", "true", "false", "and", "or", "not", "mod", "read")));

    public static final Set<String> ALL = union(List.of(RESERVED, OF_IMP, OF_WHILE, List.of("endif", "len")));

    private Keywords() {}

    private static Set<String> union(List<Collection<String>> groups) {
        return groups.stream().flatMap(Collection::stream).collect(Collectors.toUnmodifiableSet());
    }
}
