package org.implang.syntax;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a caller must know of a function. */
public record Signature(String name, List<Parameter> parameters) {
    /**
     * One with a type is a declared variable. One by reference is assigned back to its argument when the call ends.
     *
     * @param isResult whether it is a procedure's {@code res} parameter, which takes no value in
     */
    public record Parameter(@Nullable Type type, boolean byReference, String name, Span span, boolean isResult) {
        public Parameter(@Nullable Type type, boolean byReference, String name, Span span) {
            this(type, byReference, name, span, false);
        }

        public static Parameter result(String name, Span span) {
            return new Parameter(null, true, name, span, true);
        }

        String text() {
            return isResult
                    ? "res " + name
                    : (type == null ? "" : type.spelling() + " ") + (byReference ? "&" : "") + name;
        }
    }

    /** As a definition writes it: {@code swap(&x, &y)}. */
    public String text() {
        return parameters.stream().map(Parameter::text).collect(Collectors.joining(", ", name + "(", ")"));
    }
}
