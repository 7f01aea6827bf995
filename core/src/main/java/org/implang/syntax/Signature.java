package org.implang.syntax;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a caller must know of a function. */
public record Signature(String name, List<Parameter> parameters) {
    /** One with a type is a declared variable. One by reference is assigned back to its argument when the call ends. */
    public record Parameter(@Nullable Type type, boolean byReference, String name, Span span) {
        String text() {
            return (type == null ? "" : type.spelling() + " ") + (byReference ? "&" : "") + name;
        }
    }

    /** As a definition writes it: {@code swap(&x, &y)}. */
    public String text() {
        return parameters.stream().map(Parameter::text).collect(Collectors.joining(", ", name + "(", ")"));
    }
}
