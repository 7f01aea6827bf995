package org.implang.verify.runs;

import java.util.List;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * A run that fails, as a user can repeat it.
 *
 * @param call what to add at the program's end, if anything
 * @param text the program with that call, in which the error has its place
 * @param needsNotes whether it is a note that fails
 */
public record Counterexample(
        List<String> set, String input, @Nullable String call, SourceText text, Diagnostic error, boolean needsNotes) {}
