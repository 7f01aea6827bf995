package org.implang.verify.conditions;

import java.util.List;
import org.implang.verify.smt.Term;

/**
 * A command of the intermediate verification language, as in Boogie. A variable is a term, and holds any value until it is assigned.
 * The fifth construct is the choice among the successors of a {@link Graph.Block}.
 */
public sealed interface Command {
    /** Gives all the variables their values at once. */
    record Assign(List<Term> variables, List<Term> values) implements Command {}

    /** Gives the variable any value. */
    record Havoc(Term variable) implements Command {}

    /** Drops the runs in which the fact is false. */
    record Assume(Term fact) implements Command {}

    /** Fails the runs in which the goal is false. A program is correct if no run fails. */
    record Assert(Term goal) implements Command {}

    /** The choice between going on, and running a graph and then {@code assume false}. It checks something, and leaves no trace. */
    record Aside(Graph graph) implements Command {}
}
