package org.implang.verify.runs;

import java.util.List;
import java.util.stream.Stream;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * A run that fails or never ends, as a user can repeat it.
 *
 * @param call what to add at the program's end, if anything
 * @param text the program with that call, in which the error has its place
 * @param flags the further arguments that the run needs, such as {@code --notes} if it is a note that fails
 */
public record Counterexample(
        List<String> set, String input, @Nullable String call, SourceText text, Diagnostic error, List<String> flags) {
    /** The same, run with these arguments first. */
    public Counterexample under(List<String> reading) {
        return new Counterexample(
                set,
                input,
                call,
                text,
                error,
                Stream.concat(reading.stream(), flags.stream()).toList());
    }

    public boolean diverges() {
        return error.is(ErrorKind.DIVERGENCE);
    }
}
