package org.implang.verify.conditions;

import java.util.List;
import java.util.Map;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * Where runs begin: the top level with its inputs, or a function with its arguments.
 *
 * @param reads the integers that the runs take from the input, in order
 */
public record Start(@Nullable Subprogram function, Map<Symbol, Symbolic> inputs, List<Read> reads) {
    /** An integer that the program reads from its input, in the runs in which {@code when} holds. */
    public record Read(Term when, Term value) {}
}
