package org.implang.syntax;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
            "read",
            "assume");

    /** The words of contracts. They mean something only where no name could stand. */
    public static final List<String> OF_CONTRACTS =
            List.of("requires", "ensures", "invariant", "decreases", "forall", "exists", "old");

    /** The words of choice and concurrency, in both {@code imp} and {@code while}. Each may also name a variable or a function. */
    public static final List<String> OF_CHOICE = List.of("abort", "halt", "havoc", "await", "atomic", "par");

    /** The words that end a body in the dialect {@code while}. */
    public static final Set<String> CLOSING = Set.of("end", "fi", "od", "done");

    /** The words that the dialect {@code while} reserves, in any letter case. */
    public static final Set<String> OF_WHILE = union(List.of(
            CLOSING,
            List.of("skip", "if", "then", "else", "while", "do", "true", "false", "and", "or", "not", "mod", "read")));

    /** The words that courses add to that dialect, each with its usual spelling. They are keywords only where they cannot be variables. */
    public static final Map<String, String> OF_COURSES = Stream.of(
                    "print output write",
                    "read input",
                    "int var",
                    "let",
                    "in",
                    "begin",
                    "end endif endwhile",
                    "repeat",
                    "until",
                    "for",
                    "to",
                    "procedure",
                    "is",
                    "val",
                    "res")
            .map(row -> List.of(row.split(" ", -1)))
            .flatMap(row -> row.stream().map(word -> Map.entry(word, row.getFirst())))
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

    public static final Set<String> ALL =
            union(List.of(RESERVED, OF_IMP, OF_CONTRACTS, OF_CHOICE, OF_WHILE, OF_COURSES.keySet(), List.of("len")));

    private Keywords() {}

    /** The words worth offering to someone who writes in a dialect, in their usual spellings. */
    public static List<String> of(Dialect dialect) {
        return switch (dialect) {
            case IMP ->
                Stream.of(OF_IMP, OF_CONTRACTS, OF_CHOICE, List.of("True", "False", "and", "or", "not"))
                        .flatMap(List::stream)
                        .toList();
            case IMPURE ->
                List.of("while", "if", "else", "skip", "int", "bool", "array", "True", "False", "and", "or", "not");
            case EOLI -> List.of("while", "if", "else", "for", "skip", "int", "bool", "True", "False");
            case RCL -> List.of("while", "if", "else", "for", "skip", "True", "False", "AND", "OR");
            case FDINT -> List.of("while", "do", "if", "then", "else", "endif", "skip", "True", "False", "AND", "OR");
            case WHILE ->
                union(List.of(OF_WHILE, OF_COURSES.values(), OF_CHOICE, List.of("assert", "assume"))).stream()
                        .sorted()
                        .toList();
        };
    }

    private static Set<String> union(List<Collection<String>> groups) {
        return groups.stream().flatMap(Collection::stream).collect(Collectors.toUnmodifiableSet());
    }
}
