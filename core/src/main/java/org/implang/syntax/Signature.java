package org.implang.syntax;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a caller must know of a function. */
public record Signature(String name, List<Parameter> parameters) {
    /**
     * One with a type is a declared variable. One by reference is assigned back to its argument when the call ends.
     *
     * @param resultOf for a procedure's result parameter, the variable that it stands for
     */
    public record Parameter(
            @Nullable Type type,
            boolean byReference,
            String name,
            Span span,
            @Nullable String resultOf) {
        public Parameter(@Nullable Type type, boolean byReference, String name, Span span) {
            this(type, byReference, name, span, null);
        }

        /** A temporary that is passed by reference. The procedure ends by copying the variable to it. */
        public static Parameter result(String variable, Span span) {
            return new Parameter(null, true, Names.temporary(variable, "result"), span, variable);
        }

        String text() {
            return resultOf != null
                    ? "res " + resultOf
                    : (type == null ? "" : type.spelling() + " ") + (byReference ? "&" : "") + name;
        }
    }

    /** As a definition writes it: {@code swap(&x, &y)}. */
    public String text() {
        return parameters.stream().map(Parameter::text).collect(Collectors.joining(", ", name + "(", ")"));
    }
}
