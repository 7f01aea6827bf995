package org.implang.semantics;

import java.util.List;
import java.util.function.Supplier;
import org.implang.operations.Chooser;
import org.implang.operations.Input;
import org.implang.program.Expression;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** What lies outside one command and its state: the input, and the bodies of functions. The two kinds of rules get at those differently. */
interface Environment {
    /** How a call ended: its last memory, its value if it gave one, and its error if it had one. */
    record Ended(
            Span site,
            State state,
            @Nullable Object value,
            @Nullable Stuck stuck) {}

    Object read(Input.Place place);

    boolean atEnd();

    Chooser chooser();

    /** The value of a variable or an operator, which may be a step of its own. */
    default Object reduce(Expression expression, String rule, Supplier<Object> meaning) {
        return meaning.get();
    }

    /** Called before each turn of a quantifier. It may throw, to give up. */
    void turn(Span quantifier);

    /** The running call, or null at the top level. */
    @Nullable
    Activation activation();

    /**
     * Runs a function's body.
     *
     *
     * @param start the call's own, with the parameters
     * @param premises where the body's derivation belongs
     */
    Ended call(Expression.Call site, State start, @Nullable List<Derivation> premises);
}
